import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import type { Reply } from '../dialects/wire.ts';
import { asObject } from '../query/json.ts';

type Streamed = Blob | AsyncIterable<Uint8Array | string>;

/** A body that is sent as it is. Node's streams and the web's are both async iterables. */
export type Bytes = Uint8Array | Streamed;

export function isStreamed(body: unknown): body is Streamed {
  return body instanceof Blob || (typeof body === 'object' && body !== null && Symbol.asyncIterator in body);
}

export function isBytes(body: unknown): body is Bytes {
  return body instanceof Uint8Array || isStreamed(body);
}

/** A stream that fails cuts the connection, so that no client takes a part for the whole. */
export async function sendStream(response: Response, { status, headers }: Reply, body: Streamed): Promise<void> {
  try {
    response.status(status).set(headers);
    if (body instanceof Blob) response.set('content-length', String(body.size));
    await pipeline(body instanceof Blob ? body.stream() : body, response);
  } catch (error) {
    response.destroy();
    // A client may leave whenever it likes.
    if (asObject(error).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}

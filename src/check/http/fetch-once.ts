import { type Dispatcher, fetch, type Response } from 'undici';
import { messageOf } from '../../contract/errors.ts';
import { asObject } from '../../query/json.ts';
import type { Exchange, HttpRequest } from './exchange.ts';

const MAX_BODY_MEGABYTES = 8;

export interface Attempt extends Exchange {
  mishap?: 'timeout' | 'connection' | 'oversized';
}

/** One request, bounded in time and in memory. It never throws. */
export async function fetchOnce(request: HttpRequest, dispatcher: Dispatcher, timeout: number): Promise<Attempt> {
  const { url, ...init } = request;
  const nothing = { request, status: 0, headers: {}, text: '', body: undefined };
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), timeout);
  try {
    const response = await fetch(url, { ...init, dispatcher, redirect: 'manual', signal: controller.signal });
    const head = { ...nothing, status: response.status, headers: Object.fromEntries(response.headers) };
    const text = await readBounded(response);
    if (text !== undefined) return { ...head, text, body: parseJson(text) };
    return { ...head, mishap: 'oversized', trouble: `the body is larger than ${MAX_BODY_MEGABYTES} MB` };
  } catch (error) {
    if (controller.signal.aborted)
      return { ...nothing, mishap: 'timeout', trouble: `no complete response within ${timeout} ms` };
    return { ...nothing, mishap: 'connection', trouble: describeFailure(error) };
  } finally {
    clearTimeout(timer);
  }
}

/** Counts after decompression. Leaving the loop early cancels the stream. */
async function readBounded(response: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_BODY_MEGABYTES * 2 ** 20) return undefined;
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function describeFailure(error: unknown): string {
  let cause = error;
  while (asObject(cause).cause instanceof Error) cause = asObject(cause).cause;
  const code = String(asObject(cause).code ?? '');
  const hint = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code) ? '; trust a private CA with --ca FILE' : '';
  return `the connection failed (${messageOf(cause).trim() || code})${hint}`;
}

import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { asObject } from '../../query/json.ts';
import { ListwrightError, messageOf } from '../errors.ts';

const MAX_MEGABYTES = 100;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

function tooLarge(name: string): ListwrightError {
  return new ListwrightError(`Cannot read ${name}: it is larger than ${MAX_MEGABYTES} MB.`);
}

/** The one place where users' files become text. */
export async function readText(path: string): Promise<string> {
  return decodeText(await readBytes(path), path);
}

export async function readBytes(path: string, name = path): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (stats.size > MAX_BYTES) throw tooLarge(name);
    // A pipe does not tell its size.
    return await (stats.isFile() ? readFile(path) : collectBytes(createReadStream(path), name));
  } catch (error) {
    if (error instanceof ListwrightError) throw error;
    throw new ListwrightError(`Cannot read ${name}: ${REASONS[String(asObject(error).code)] ?? messageOf(error)}.`);
  }
}

export async function collectBytes(stream: AsyncIterable<Uint8Array> | [], name: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge(name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Goes by the byte order mark, then by the zero bytes of UTF-16, and else takes UTF-8. Line ends become `\n`. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const label = markedEncoding(bytes) ?? 'utf-8';
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const lenient = new TextDecoder().decode(bytes);
    const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split('\n').length;
    throw new NotUnicode(`${name}:${line}: the text is not valid ${label.toUpperCase()}. Save the file as UTF-8.`);
  }
}

export class NotUnicode extends ListwrightError {}

export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined;
}

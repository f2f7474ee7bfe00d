import { fileURLToPath } from 'node:url';
import { ListwrightError } from '../errors.ts';
import { parse } from './parse.ts';
import { displayName, isUrl, type Note, placeAt, type Source } from './source.ts';
import { decodeText, markedEncoding, readBytes } from './text.ts';

export interface ParsedFile {
  source: Source;
  value: unknown;
}

/** Gets a URL in a way of its own, or leaves it to a plain download. */
export type Fetcher = (url: string) => Promise<Uint8Array | undefined>;

/** Reads the files of one document, and remembers them for the sake of messages. */
export class Files {
  /** By absolute path or URL. */
  readonly sources = new Map<string, Source>();
  readonly notes: Note[] = [];
  /** Where the objects of referenced files were written, since bundling moves them. */
  readonly homes = new WeakMap<object, { source: Source; path: string[] }>();
  /** Why a file could not be read, by the name that a `$ref` gave it. */
  readonly failures = new Map<string, string>();
  readonly #notUnicode = new Set<string>();
  readonly #fetcher: Fetcher | undefined;

  constructor(fetcher?: Fetcher) {
    this.#fetcher = fetcher;
  }

  async open(ref: string): Promise<ParsedFile> {
    const source = await this.read(ref);
    return { source, value: this.parse(source) };
  }

  async read(ref: string): Promise<Source> {
    const location = ref.startsWith('file:') ? fileURLToPath(ref) : ref;
    const bytes = isUrl(location)
      ? ((await this.#fetcher?.(location)) ?? (await (await import('./download.ts')).download(location)))
      : await readBytes(location, displayName(location));
    const source = await this.#decode(bytes, location);
    this.sources.set(location, source);
    return source;
  }

  parse(source: Source): unknown {
    try {
      const { value, notes } = parse(source);
      for (const note of notes) this.notes.push(note);
      return value;
    } catch (error) {
      if (!(error instanceof ListwrightError && this.#notUnicode.has(source.ref))) throw error;
      throw new ListwrightError(`${error.message} The file is not UTF-8, which may be the cause.`);
    }
  }

  async #decode(bytes: Uint8Array, ref: string): Promise<Source> {
    try {
      return { ref, text: decodeText(bytes, displayName(ref)) };
    } catch (error) {
      if (markedEncoding(bytes)?.startsWith('utf-16')) throw error;
      return this.#decodeLegacy(bytes, ref);
    }
  }

  /** Stray bytes are nearly always in prose, which is no reason to stop. */
  async #decodeLegacy(bytes: Uint8Array, ref: string): Promise<Source> {
    const { default: iconv } = await import('iconv-lite');
    const lenient = new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n');
    const isMostlyUtf8 = markedEncoding(bytes) !== undefined || /[^\p{ASCII}\uFFFD]/u.test(lenient);
    const text = isMostlyUtf8 ? lenient : iconv.decode(Buffer.from(bytes), 'windows-1252').replace(/\r\n?/g, '\n');
    const outcome = isMostlyUtf8 ? 'some characters are lost' : 'it was read as Windows-1252';
    this.#notUnicode.add(ref);
    this.notes.push({
      place: placeAt({ ref, text: lenient }, lenient.indexOf('\uFFFD')),
      message: `the text is not valid UTF-8, so ${outcome}. Save the file as UTF-8.`,
    });
    return { ref, text };
  }
}

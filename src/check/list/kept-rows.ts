import { createHash } from 'node:crypto';
import type { ListOperation } from '../../contract/model.ts';
import { formatJson } from '../../protocol/json.ts';
import { isTextual } from '../../query/filter.ts';
import { isObject } from '../../query/json.ts';
import { comparable } from '../../query/order.ts';
import type { FieldType, Row, Scalar } from '../../query/row.ts';

/** A longer row is kept only in part, and so is a longer value in such a row. */
const LEAN_ROW = 4000;
const LEAN_TEXT = 200;
/** Once a list's rows come to so many characters, only what is compared is kept of further ones. */
const ROOM = 24_000_000;
const CLIP_MARK = '…\0';

const digests = new WeakMap<Row, string>();

function hash(text: string): string {
  return createHash('sha1').update(text).digest('base64url');
}

/** Stands for the whole content that the row came with. */
export function digestOf(row: Row): string {
  return digests.get(row) ?? hash(formatJson(row));
}

/** Only the start of this text is known. */
export function isClipped(value: unknown): boolean {
  return typeof value === 'string' && value.startsWith(CLIP_MARK, LEAN_TEXT);
}

/** A value in the form that it is ordered in. Texts are told apart by as much of them as is always kept. */
export function comparedValue(value: unknown, type: FieldType): Scalar | null {
  return comparable(typeof value === 'string' ? value.slice(0, LEAN_TEXT) : value, type);
}

/** The rows of one list. Each is kept once however often it comes, and a fat one as its compared fields and a digest. */
export class KeptRows {
  /** Roughly how much is kept. */
  characters = 0;
  readonly #byDigest = new Map<string, Row>();
  readonly #compared: Set<string>;
  readonly #searched: Set<string>;
  /** XML is compared with the JSON field by field. */
  readonly #keepsWhole: boolean;

  constructor({ key, sorting, filtering, fields, paging, xml }: ListOperation) {
    const ordering = sorting.default.flatMap(({ name }) => fields.get(name) ?? []);
    const filtered = filtering.options.flatMap((option) => option.fields);
    const searched = filtering.options.filter(({ op }) => isTextual(op)).flatMap((option) => option.fields);
    this.#compared = new Set(
      [...key, ...sorting.fields, ...ordering, ...filtered, paging.changes].map((field) => field?.path ?? ''),
    );
    this.#searched = new Set(searched.map(({ path }) => path));
    this.#keepsWhole = xml !== undefined;
  }

  keep(row: Row): Row {
    const text = formatJson(row);
    const digest = hash(text);
    const known = this.#byDigest.get(digest);
    if (known) return known;
    const isWhole = this.#keepsWhole || (text.length <= LEAN_ROW && this.characters < ROOM);
    const kept = isWhole ? row : this.#slim(row, '');
    this.characters += isWhole ? text.length : formatJson(kept).length;
    this.#byDigest.set(digest, kept);
    digests.set(kept, digest);
    return kept;
  }

  #slim(object: Row, prefix: string): Row {
    const entries = Object.entries(object).map(([name, value]) => [name, this.#slimValue(value, prefix + name)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  #slimValue(value: unknown, path: string): unknown {
    const hasRoom = this.characters < ROOM;
    if (this.#compared.has(path)) return hasRoom && this.#searched.has(path) ? value : clipped(value);
    if (isObject(value) && [...this.#compared].some((each) => each.startsWith(`${path}.`)))
      return this.#slim(value, `${path}.`);
    return hasRoom && path.length + formatJson(value).length <= LEAN_TEXT ? value : undefined;
  }
}

function clipped(value: unknown): unknown {
  if (typeof value !== 'string' || value.length <= 2 * LEAN_TEXT) return value;
  return detached(value, LEAN_TEXT) + CLIP_MARK + hash(value);
}

/** The start of a text. A plain slice would keep the whole of it in memory. */
export function detached(text: string, length: number): string {
  return text.length <= length ? text : Buffer.from(text.slice(0, length), 'utf16le').toString('utf16le');
}

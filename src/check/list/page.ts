import type { Credential, ListOperation } from '../../contract/model.ts';
import { findMarked, withoutMarked } from '../../contract/schema/marks.ts';
import { isContentRange, totalInRange } from '../../dialects/paging/content-range.ts';
import { isLinkHeader, type LinkReport, RELATIONS, readLink } from '../../dialects/paging/links.ts';
import type { Report } from '../../dialects/paging/types.ts';
import type { ListRequest } from '../../dialects/request.ts';
import { readMessage, type Wire, writeMessage } from '../../dialects/wire.ts';
import { formatJson } from '../../protocol/json.ts';
import { fingerprint, isObject } from '../../query/json.ts';
import { comparable, parseNumber } from '../../query/order.ts';
import { isScalar, type Row, readField } from '../../query/row.ts';
import { count, show, truncate } from '../../query/text.ts';
import type { Exchange } from '../http/exchange.ts';
import { isSuccess } from '../http/exchange.ts';
import { detached, digestOf, type KeptRows } from './kept-rows.ts';
import { mismatchOfPage } from './mismatch.ts';

/** No page of ours is anywhere near this long, and judging each row of such a flood would take much memory. */
const FLOOD = 5000;
const NO_CONTENT = 204;
const EXCERPT_LENGTH = 2000;
const SHOWN_TYPE_LENGTH = 40;

/** A request that the checker makes. */
export interface Ask extends ListRequest {
  /** A URL from an earlier response, which stands for the rest of this request. */
  link?: string;
  /** In a walk, how many rows came before. */
  before?: number;
  /** Changes the request into one that is not an ordinary list request, and about which the rules assume nothing. */
  tamper?: (wire: Wire) => Wire;
  without?: Credential[];
}

/** The same request, marked as one about which the rules that watch responses assume nothing. */
export function irregular(ask: Ask): Ask {
  return { ...ask, tamper: (wire) => wire };
}

/** A response, read as the contract says. */
export class Page {
  readonly ask: Ask;
  readonly exchange: Exchange;
  /** How long the body was. Only the start of its text is kept, and only what `KeptRows` keeps of its rows. */
  readonly bytes: number;
  /** How the whole body departed from its schema, if it did. */
  readonly mismatch: string | undefined;
  /** What stands where the rows belong. */
  readonly items: unknown;
  readonly rows: Row[];
  readonly keys: string[];
  readonly #operation: ListOperation;

  constructor(operation: ListOperation, ask: Ask, given: Exchange, kept?: KeptRows) {
    this.#operation = operation;
    this.ask = ask;
    this.bytes = given.text.length;
    this.exchange = refuseFlood(operation, given);
    const items = this.status === NO_CONTENT ? [] : readMessage(this.exchange, operation.items);
    this.items = this.succeeded ? items : undefined;
    const rows = Array.isArray(this.items)
      ? this.items.map((item) => (isObject(item) ? item : { [operation.scalar ?? 'value']: item }))
      : [];
    this.rows = kept ? rows.map((row) => kept.keep(row)) : rows;
    this.keys = this.rows.map((row) => keyOf(operation, row));
    if (!kept || !this.isReadable || this.status === NO_CONTENT) return;
    // Null in place of the rows is for `empty-page` to report.
    this.mismatch = mismatchOfPage(operation, writeMessage(given, operation.items, items ?? []).body);
    if (Array.isArray(items)) this.items = items.map((item, index) => (isObject(item) ? this.rows[index] : item));
    this.exchange = { ...writeMessage(given, operation.items, this.items), text: excerptOf(given, operation) };
  }

  get status(): number {
    return this.exchange.status;
  }

  get succeeded(): boolean {
    return isSuccess(this) && !this.exchange.trouble;
  }

  /** Null or nothing in place of the rows still reads as an empty page; `empty-page` judges that. */
  get isReadable(): boolean {
    if (this.status === NO_CONTENT) return true;
    if (!this.succeeded || this.exchange.body === undefined) return false;
    if (Array.isArray(this.items) || this.items === null) return true;
    const isEnvelope = Object.values(this.#operation.paging.reports).some(
      (slot) => readMessage(this.exchange, slot) !== undefined,
    );
    const isEmptyBody = isObject(this.exchange.body) && Object.keys(this.exchange.body).length === 0;
    return this.items === undefined && this.#operation.items.name !== '' && (isEnvelope || isEmptyBody);
  }

  /** A readable answer to an ordinary list request, with a body that can be held to what it reports. */
  get isRegular(): boolean {
    return this.isReadable && this.status !== NO_CONTENT && !this.ask.tamper && !this.ask.without;
  }

  reported(report: Report): unknown {
    const slot = this.#operation.paging.reports[report];
    const value = readMessage(this.exchange, slot);
    return report === 'total' && isContentRange(slot) ? totalInRange(value) : value;
  }

  count(report: Report): number | undefined {
    if (report === 'total' && this.#operation.assumed.has('total')) return undefined;
    const value = parseNumber(String(this.reported(report)));
    return value === undefined ? undefined : Number(value);
  }

  get cursor(): string | undefined {
    const value = this.reported('cursor');
    const text = isScalar(value) && typeof value !== 'boolean' ? String(value) : '';
    return text === '' ? undefined : text;
  }

  get link(): string | undefined {
    return this.linkTo('next');
  }

  /** A `Link` header that has the next link may have the others too, though no contract says so. */
  linkTo(report: LinkReport): string | undefined {
    const { reports } = this.#operation.paging;
    const shared = reports.next && isLinkHeader(reports.next) ? reports.next : undefined;
    return readLink(this.exchange, reports[report] ?? shared, RELATIONS[report]);
  }

  /** It was asked for by a position or a link, and is not the start of the list. */
  get isLater(): boolean {
    return this.offset !== 0;
  }

  /** The size that the server must have applied, if that can be known. */
  get size(): number | undefined {
    const { slot, max } = this.#operation.paging.size;
    const asked = slot ? this.ask.size : undefined;
    // Without a stated maximum a server may have one of its own, and is believed when it says so.
    if (asked === undefined || max === undefined) return this.count('size') ?? asked;
    return Math.min(asked, max);
  }

  /** How many rows come before this page, if that can be known. */
  get offset(): number | undefined {
    const { position, size, before } = this.ask;
    const { paging } = this.#operation;
    if (this.ask.link) return before;
    if (!position || !('offset' in position)) return before ?? (position ? undefined : 0);
    if (paging.style !== 'page' || position.offset === 0) return position.offset;
    const pagesBefore = Math.floor(position.offset / (size ?? paging.size.served));
    return this.size === undefined ? before : pagesBefore * this.size;
  }

  /** How many rows match in all, by what this page says. */
  get total(): number | undefined {
    const remaining = this.count('remaining');
    const implied =
      remaining === undefined || this.offset === undefined ? undefined : this.offset + this.rows.length + remaining;
    return this.count('total') ?? implied;
  }

  /** What came back, in a few words. */
  describe(): string {
    const { trouble, text, body, headers } = this.exchange;
    if (trouble) return trouble;
    if (this.isReadable) return `${this.status} with ${count(this.rows.length, 'row')}`;
    if (!this.succeeded) return `${this.status}${text.trim() ? ` ${show(body ?? text)}` : ''}`;
    if (body !== undefined) return `${this.status} without a list of rows: ${show(body)}`;
    const contentType = truncate(headers['content-type'] ?? 'no content type', SHOWN_TYPE_LENGTH);
    return `${this.status} with a body that is not JSON (${contentType}): ${show(text)}`;
  }
}

/** An ordinary list request got something other than a page. */
export class Unreadable extends Error {
  readonly page: Page;

  constructor(page: Page) {
    super(`got ${page.describe()}`);
    this.page = page;
  }
}

/** A report must not spread a password hash that the server has let out. */
function excerptOf({ text, body }: Exchange, { success }: ListOperation): string {
  const schema = success.content?.schema;
  const leaks = schema && findMarked(body, schema, 'response') !== undefined;
  return detached(leaks ? formatJson(withoutMarked(body, schema, 'response')) : text, EXCERPT_LENGTH);
}

function refuseFlood({ items, paging }: ListOperation, exchange: Exchange): Exchange {
  const rows = readMessage(exchange, items);
  const isFlood = paging.style !== 'none' && Array.isArray(rows) && rows.length > FLOOD;
  return isFlood ? { ...exchange, body: undefined, trouble: `${count(rows.length, 'row')} in one page` } : exchange;
}

/** A row that lacks its key is known by its content. */
export function keyOf({ key }: ListOperation, row: Row): string {
  const values = key.map(({ path, type }) => comparable(readField(row, path), type));
  return values.length === 0 || values.includes(null) ? digestOf(row) : fingerprint(values);
}

/** How a message names a row. */
export function nameOf({ key }: ListOperation, row: Row): string {
  return key.length === 0 ? show(row) : key.map(({ path }) => show(readField(row, path))).join(' + ');
}

/** Whether two pages or walks show the same rows in the same order. */
export function haveSameKeys(a: Pick<Page, 'keys'>, b: Pick<Page, 'keys'>): boolean {
  return a.keys.length === b.keys.length && a.keys.every((key, index) => key === b.keys[index]);
}

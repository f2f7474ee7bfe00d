import type { ListOperation, Operation } from '../../contract/model.ts';
import type { RowOperation } from '../../contract/resources.ts';
import { isSeekable } from '../../contract/traits.ts';
import type { Criterion } from '../../dialects/filter/types.ts';
import type { LinkReport } from '../../dialects/paging/links.ts';
import { encodeRequest } from '../../dialects/request.ts';
import type { Wire } from '../../dialects/wire.ts';
import type { Row } from '../../query/row.ts';
import { MAX_BODY_BYTES } from '../http/body.ts';
import type { HttpClient } from '../http/client.ts';
import { CannotCheck } from '../judge/skip.ts';
import type { CheckOptions } from '../options.ts';
import type { Writers } from '../write/writers.ts';
import { Changes } from './changes.ts';
import type { Guess } from './guesses.ts';
import { KeptRows } from './kept-rows.ts';
import { type Ask, irregular, Page, Unreadable } from './page.ts';
import type { Pager } from './pager.ts';
import { type Sample, takeSample } from './sample.ts';
import { type Walk, walk } from './walk.ts';

/** Rows vary, so a page that should be this long may well turn out too large to read. */
const FAT_PAGE_BYTES = MAX_BODY_BYTES / 16;

export interface ListContext {
  operation: ListOperation;
  http: HttpClient;
  touch?: CheckOptions['touch'];
  /** With `--write`, what creates this run's own rows. */
  writers?: Writers;
  lag?: number;
  /** What every request needs: path parameters and required values. */
  base: Wire;
  /** Those of them that filter. */
  scope: Criterion[];
  /** Those of them that may well match no row. */
  guesses?: Guess[];
  /** The paths of the same list under other parents. */
  otherPaths?: Wire['path'][];
  /** The operation that fetches one of its rows. */
  rowLookup?: RowOperation;
  /** The session of the list that shows the whole collection, where this one shows a part. */
  whole?: Session;
  /** Rows of the list that is named after this noun, for a filter on a related row. */
  rowsNamed?: (noun: string) => Promise<Row[]>;
  /** Whether the row that the path names has been deleted since it was found. */
  isParentGone?: () => Promise<boolean>;
}

/** What outlasts a session when it is started afresh. */
interface Memory {
  changes: Changes;
  rows: KeptRows;
  /** Timestamp fields that the server holds more precisely than it shows. */
  rounded: Set<string>;
  bytesPerRow: number;
}

/** A conversation with one list operation. The same request is sent only once, so rules share responses. */
export class Session implements Pager {
  readonly context: ListContext;
  readonly operation: ListOperation;
  readonly memory: Memory;
  readonly isRetry: boolean;
  readonly walks: Walk[] = [];
  readonly #pages = new Map<string, Page>();
  #sample: Promise<Sample> | undefined;

  constructor(context: ListContext, memory?: Memory) {
    const { operation } = context;
    this.context = context;
    this.operation = operation;
    this.memory = memory ?? {
      changes: new Changes(operation),
      rows: new KeptRows(operation),
      rounded: new Set(),
      bytesPerRow: 0,
    };
    this.isRetry = memory !== undefined;
  }

  /** The same conversation with nothing cached, to see whether a failure happens again. */
  afresh(): Session {
    return new Session({ ...this.context, whole: this.context.whole?.afresh() }, this.memory);
  }

  /** Every response so far. */
  get pages(): Page[] {
    return [...this.#pages.values()];
  }

  get regularPages(): Page[] {
    return this.pages.filter((page) => page.isRegular);
  }

  sample(): Promise<Sample> {
    this.#sample ??= takeSample(this);
    return this.#sample;
  }

  async get(ask: Ask, { fresh = false } = {}): Promise<Page> {
    const { http, base, isParentGone } = this.context;
    const wire = this.wireFor(ask);
    const request = http.target.requestFor(this.operation, wire, ask);
    const id = JSON.stringify(request);
    const known = this.#pages.get(id);
    if (known && !fresh) return known;
    const page = new Page(this.operation, ask, await http.send(request, this.operation), this.memory.rows);
    this.#noteSize(page);
    if (page.status === 404 && wire.path === base.path && (await isParentGone?.())) {
      throw new CannotCheck('busy', 'the row that its path names was deleted during the check');
    }
    this.#pages.set(id, known ?? page);
    this.memory.changes.note(id, page);
    return page;
  }

  async page(ask: Ask, options?: { fresh: boolean }): Promise<Page> {
    const page = await this.get(ask, options);
    if (!page.isReadable) throw new Unreadable(page);
    return page;
  }

  async walk(ask: Ask, maxPages: number): Promise<Walk> {
    const result = await walk(this, ask, maxPages);
    this.walks.push(result);
    return result;
  }

  /** Asks another operation, with this list's headers and credentials. No rule that watches sees the answer. */
  async getFrom(other: Operation, path: Wire['path']): Promise<Page> {
    const { http, base } = this.context;
    const request = http.target.requestFor(other, { ...base, path, query: [], body: undefined });
    return new Page(this.operation, irregular({}), await http.send(request, other));
  }

  resolveLink(page: Page, report: LinkReport = 'next'): string | undefined {
    const link = page.linkTo(report);
    const url = link === undefined ? null : URL.parse(link, page.exchange.url);
    return url?.origin === this.context.http.target.origin ? url.href : undefined;
  }

  wireFor(ask: Ask): Wire {
    const { size, position } = this.operation.paging;
    const start = position.required && isSeekable(this.operation) ? { offset: 0 } : undefined;
    const request = {
      ...ask,
      size: ask.size ?? (size.required ? size.served : undefined),
      position: ask.position ?? start,
    };
    const wire = encodeRequest(this.context.base, request, this.operation);
    return ask.tamper?.(wire) ?? wire;
  }

  /** Lets go of the responses once the rules are done. Other operations may still want the sample. */
  release(): void {
    this.#pages.clear();
    this.walks.length = 0;
  }

  /** A body that is too large is no fault of the server's if we asked for that many fat rows. */
  #noteSize({ bytes, rows, exchange, ask }: Page): void {
    if (rows.length > 0) this.memory.bytesPerRow = Math.max(this.memory.bytesPerRow, bytes / rows.length);
    const expected = this.memory.bytesPerRow * (ask.size ?? this.operation.paging.size.served);
    if (exchange.isTooLarge && expected > FAT_PAGE_BYTES) throw new CannotCheck('too-large', `${exchange.trouble}`);
  }
}

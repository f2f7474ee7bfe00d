import type { ListOperation } from '../../contract/model.ts';
import { isSeekable } from '../../contract/traits.ts';
import type { Criterion } from '../../dialects/filter/types.ts';
import { encodeRequest } from '../../dialects/request.ts';
import type { Wire } from '../../dialects/wire.ts';
import type { HttpClient } from '../http/client.ts';
import type { Target } from '../http/target.ts';
import { Unreadable } from '../judge/outcome.ts';
import { CannotCheck } from '../judge/skip.ts';
import type { CheckOptions } from '../options.ts';
import { Changes } from './changes.ts';
import { type Ask, Page } from './page.ts';
import type { Pager } from './pager.ts';
import { type Sample, takeSample } from './sample.ts';
import { type Walk, walk } from './walk.ts';

/** Responses are kept so that rules can share them. This bounds what a server with enormous pages can make that cost. */
const MAX_KEPT_MEGABYTES = 24;

/** How hard to try. What the operations of a contract share is probed in every variant on only one of them. */
export interface Effort {
  /** The first operation of its convention: every invalid size, position and sort. */
  convention: boolean;
  /** The first operation of its collection: every field in both directions, every way to misread a filter. */
  collection: boolean;
  /** Varies which single variant the other operations get. */
  turn: number;
}

export interface ListContext {
  operation: ListOperation;
  target: Target;
  http: HttpClient;
  effort: Effort;
  touch?: CheckOptions['touch'];
  /** What every request needs: path parameters and required values. */
  base: Wire;
  /** Those of them that filter. */
  scope: Criterion[];
  /** The session of the list that shows the whole collection, where this one shows a part. */
  whole?: Session;
  /** Whether the row that the path names has been deleted since it was found. */
  isParentGone?: () => Promise<boolean>;
}

/** What outlasts a session when it is started afresh. */
interface Memory {
  changes: Changes;
  /** Timestamp fields that the server holds more precisely than it shows. */
  rounded: Set<string>;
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
  #keptBytes = 0;

  constructor(context: ListContext, memory?: Memory) {
    this.context = context;
    this.operation = context.operation;
    this.memory = memory ?? { changes: new Changes(context.operation), rounded: new Set() };
    this.isRetry = memory !== undefined;
  }

  /** The same conversation with nothing cached, to see whether a failure happens again. */
  afresh(): Session {
    return new Session({ ...this.context, whole: this.context.whole?.afresh() }, this.memory);
  }

  get effort(): Effort {
    return this.context.effort;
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

  /** Whatever the server answers. */
  async get(ask: Ask, { fresh = false } = {}): Promise<Page> {
    const wire = this.wireFor(ask);
    const request = this.context.target.requestFor(this.operation, wire, ask);
    const id = JSON.stringify(request);
    const known = this.#pages.get(id);
    if (known && !fresh) return known;
    if (this.#keptBytes > MAX_KEPT_MEGABYTES * 2 ** 20) {
      throw new CannotCheck('too-large', `the responses of this operation came to more than ${MAX_KEPT_MEGABYTES} MB`);
    }
    const page = new Page(this.operation, ask, await this.context.http.send(request, this.operation));
    this.#keptBytes += page.exchange.text.length;
    if (page.status === 404 && wire.path === this.context.base.path && (await this.context.isParentGone?.())) {
      throw new CannotCheck('busy', 'the row that its path names was deleted during the check');
    }
    this.#pages.set(id, known ?? page);
    this.memory.changes.note(id, page);
    return page;
  }

  /** @throws Unreadable if the answer is not a page */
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

  /** The page's next link, unless it leads off the origin under test. */
  resolveLink({ link, exchange }: Page): string | undefined {
    const url = link === undefined ? null : URL.parse(link, exchange.url);
    return url?.origin === this.context.target.origin ? url.href : undefined;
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
}

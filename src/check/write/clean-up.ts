import { setTimeout as sleep } from 'node:timers/promises';
import { pathParameters } from '../../contract/resources.ts';
import { emptyWire } from '../../dialects/wire.ts';
import { groupBy } from '../../query/collections.ts';
import { fingerprint } from '../../query/json.ts';
import { isScalar, type Row, readField, type Scalar } from '../../query/row.ts';
import type { HttpClient } from '../http/client.ts';
import { isGone, isSuccess } from '../http/exchange.ts';
import { CannotCheck } from '../judge/skip.ts';
import { Unreadable } from '../list/page.ts';
import { Session } from '../list/session.ts';
import type { Address, Journal } from './journal.ts';
import { describeAnswer, sendToRow } from './row-requests.ts';
import type { Table } from './tables.ts';

/** A server that has died gets so long to come back, in milliseconds before each round. */
const PAUSES = [0, 500, 2000];
const SEARCHED_PAGES = 200;
const SHOWN_KEYS = 10;

/** A row that could not be deleted. */
export interface Left {
  collection: string;
  /** Its address, with those of its parents before it. `?` stands for a row that may have been created. */
  key: string;
  reason: string;
}

/** Deletes what a journal holds, children first, and discards the journal if nothing is left. */
export class CleanUp {
  deleted = 0;
  readonly #http: HttpClient;
  readonly #tables: Table[];
  readonly #journal: Journal;
  /** The journal is an earlier run's. The database may have been made anew since, and have given its keys to other rows. */
  readonly #isOld: boolean;

  constructor(http: HttpClient, tables: Table[], journal: Journal, { isOld = false } = {}) {
    this.#http = http;
    this.#tables = tables;
    this.#journal = journal;
    this.#isOld = isOld;
  }

  async run(): Promise<Left[]> {
    let left: Left[] = [];
    for (const pause of PAUSES) {
      await sleep(pause);
      left = await this.#http.cleaningUp(() => this.#round());
      if (left.length === 0) break;
    }
    if (left.length === 0) this.#journal.discard();
    return left;
  }

  async #round(): Promise<Left[]> {
    const left: Left[] = [];
    const attempt = async (
      address: Address,
      key: Scalar[],
      step: (table: Table) => Promise<string | undefined>,
    ): Promise<void> => {
      const table = this.#tables.find(({ name }) => name === address.table);
      const reason = table ? await step(table).catch(asReason) : 'the contract has no such collection';
      if (reason) left.push({ collection: address.table, key: key.join('/'), reason });
    };
    for (const place of this.#journal.read().doubtful)
      await attempt(place, [...place.path, '?'], (table) => this.#adoptMarked(table, place.path));
    for (const row of this.#journal.read().rows.toReversed())
      await attempt(row, row.path, (table) => this.#delete(table, row));
    return left;
  }

  /** A create whose answer was lost may have made a row all the same. Its marker shows it. */
  async #adoptMarked(table: Table, parent: Scalar[]): Promise<undefined> {
    for (const row of await this.#markedRows(table, parent)) {
      const address = readField(row, table.remove?.address?.field.path ?? '');
      if (isScalar(address)) this.#journal.note('created', { table: table.name, path: [...parent, address] });
    }
  }

  async #markedRows({ list }: Table, parent: Scalar[]): Promise<Row[]> {
    const path = Object.fromEntries(pathParameters(list.path).map((name, index) => [name, parent[index]]));
    const session = new Session({ operation: list, http: this.#http, base: { ...emptyWire(), path }, scope: [] });
    const first = await session.get({});
    if (isGone(first.exchange)) return [];
    const { rows, complete } = await session.walk((await session.sample()).ask, SEARCHED_PAGES);
    const marked = rows.filter((row) => this.#isMarked(fingerprint(row)));
    if (!complete && marked.length === 0)
      throw new CannotCheck('too-large', `the list is too long to search for ${this.#journal.marker}`);
    return marked;
  }

  async #delete(table: Table, row: Address): Promise<string | undefined> {
    if (!table.remove) return 'there is no operation that deletes it';
    const standing = this.#isOld ? await this.#standingOf(table, row) : 'ours';
    if (standing === 'unmarked')
      return `the row that has this key lacks the marker ${this.#journal.marker}, so it was left alone`;
    const exchange = standing === 'ours' ? await sendToRow(this.#http, table.remove, row.path) : undefined;
    if (exchange && !isSuccess(exchange) && !isGone(exchange))
      return `${table.remove.operation.id} got ${describeAnswer(exchange)}`;
    this.#journal.note('deleted', row);
    if (exchange && isSuccess(exchange)) this.deleted++;
    return undefined;
  }

  async #standingOf(table: Table, { path }: Address): Promise<'ours' | 'gone' | 'unmarked'> {
    if (!table.read) {
      const field = table.remove?.address?.field.path ?? '';
      const rows = await this.#markedRows(table, path.slice(0, -1));
      return rows.some((row) => String(readField(row, field)) === String(path.at(-1))) ? 'ours' : 'unmarked';
    }
    const exchange = await sendToRow(this.#http, table.read, path);
    if (isGone(exchange)) return 'gone';
    if (!isSuccess(exchange))
      throw new CannotCheck('blocked', `${table.read.operation.id} got ${describeAnswer(exchange)}`);
    return this.#isMarked(exchange.text) ? 'ours' : 'unmarked';
  }

  #isMarked(text: string): boolean {
    return text.toLowerCase().includes(this.#journal.marker);
  }
}

export function describeLeft(left: Left[], { file }: Journal): string[] {
  const lines = [...groupBy(left, ({ collection, reason }) => `${collection} (${reason})`)].map(([cause, rows]) => {
    const keys = rows.slice(0, SHOWN_KEYS).map(({ key }) => key);
    const more = rows.length > SHOWN_KEYS ? ` and ${rows.length - SHOWN_KEYS} more` : '';
    return `Not deleted from ${cause}: ${keys.join(', ')}${more}.`;
  });
  return lines.length > 0
    ? [...lines, `${file} lists them all. Run again with --clean-up, or remove that file to forget them.`]
    : [];
}

function asReason(error: unknown): string {
  if (error instanceof CannotCheck || error instanceof Unreadable) return error.message;
  throw error;
}

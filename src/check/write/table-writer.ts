import { unescape as unescapeUrl } from 'node:querystring';
import { getIn, withIn } from '../../query/json.ts';
import { isScalar, type Row, readField, type Scalar } from '../../query/row.ts';
import { leavesOf, parentAt } from '../../rows/telling.ts';
import type { HttpClient } from '../http/client.ts';
import type { Exchange } from '../http/exchange.ts';
import { isGone, isSuccess } from '../http/exchange.ts';
import { CannotCheck } from '../judge/skip.ts';
import { rowIn } from '../list/one-row.ts';
import type { Bodies } from './bodies.ts';
import type { Journal } from './journal.ts';
import { describeAnswer, sendToRow } from './row-requests.ts';
import { fieldPathOf, type Table } from './tables.ts';

const REFUSALS_IN_A_ROW = 25;
/** Another body will not change these. */
const HOPELESS = [401, 403, 405, 415, 501];

/** A row that this run created. */
export interface Written {
  /** Which of the telling rows it is. */
  index: number;
  /** The values of its own path: those of its parents, and its address. */
  path: Scalar[];
  body: unknown;
  /** What was sent, by the paths that fields have in a row, under what the server answered. */
  row: Row;
}

/** Creates the rows of one table. It changes and deletes only rows that it created. */
export class TableWriter {
  readonly table: Table;
  readonly bodies: Bodies;
  readonly rows: Written[] = [];
  /** The paths under which rows are created. */
  parents: Scalar[][] = [[]];
  /** The addresses of the rows that were seen before any was created. */
  readonly existing = new Set<string>();
  /** Why no row, or no further row, can be created. */
  obstacle: string | undefined;
  created = 0;
  readonly #http: HttpClient;
  readonly #journal: Journal;

  constructor(table: Table, bodies: Bodies, http: HttpClient, journal: Journal) {
    this.table = table;
    this.bodies = bodies;
    this.#http = http;
    this.#journal = journal;
  }

  /** The field by which a row is addressed. */
  get addressPath(): string {
    return (this.table.remove?.address?.field ?? this.table.list.key[0])?.path ?? '';
  }

  /**
   * Creates the next telling row, or a twin of an earlier one.
   * @throws CannotCheck if the server will not take one
   */
  async create(like?: Written): Promise<Written> {
    const index = like?.index ?? this.created;
    const parent = like?.path.slice(0, -1) ?? parentAt(this.parents, index) ?? [];
    for (let refusals = 1; this.obstacle === undefined; refusals++) {
      const body = this.bodies.make(index);
      await this.#assertKeyIsFree(parent, body);
      const exchange = await this.#post(parent, body);
      if (isSuccess(exchange)) return this.#record(exchange, { index, path: parent, body });
      if (exchange.status === 0)
        throw new CannotCheck('unreachable', `${this.table.create.operation.id} got no answer: ${exchange.trouble}`);
      const mayGoOn =
        refusals < REFUSALS_IN_A_ROW && !HOPELESS.includes(exchange.status) && this.bodies.learnFrom(body, exchange);
      if (!mayGoOn) this.obstacle = `${this.table.create.operation.id} got ${describeAnswer(exchange)}`;
    }
    throw new CannotCheck('write', this.obstacle);
  }

  /** Sets one field, and gives the row as the server then has it, if it shows that. */
  async update(written: Written, field: string, value: unknown): Promise<Row | undefined> {
    const { update, read } = this.table;
    if (!update || !this.rows.includes(written))
      throw new CannotCheck('not-offered', 'there is no operation that updates a row');
    const exchange = await sendToRow(this.#http, update, written.path, this.#updateBody(written, field, value));
    if (!isSuccess(exchange)) throw new CannotCheck('write', `${update.operation.id} got ${describeAnswer(exchange)}`);
    written.row = withIn(written.row, field.split('.'), value) as Row;
    const shown = rowIn(exchange, update);
    return shown && readField(shown, field) !== undefined
      ? shown
      : read && rowIn(await sendToRow(this.#http, read, written.path), read);
  }

  async remove(written: Written): Promise<void> {
    const { remove, name } = this.table;
    if (!remove || !this.rows.includes(written))
      throw new CannotCheck('not-offered', 'there is no operation that deletes a row');
    const exchange = await sendToRow(this.#http, remove, written.path);
    if (!isSuccess(exchange)) throw new CannotCheck('write', `${remove.operation.id} got ${describeAnswer(exchange)}`);
    this.#journal.note('deleted', { table: name, path: written.path });
    this.rows.splice(this.rows.indexOf(written), 1);
  }

  /** A create may answer with no row. If rows are addressed by a name, only a list then shows their keys. */
  learnKeys(listed: Row[]): void {
    const paths = this.table.list.key.map(({ path }) => path);
    for (const written of this.rows.filter(({ row }) => paths.some((path) => readField(row, path) === undefined))) {
      const shown = listed.find((row) => String(readField(row, this.addressPath)) === String(written.path.at(-1)));
      if (shown) written.row = { ...shown, ...written.row };
    }
  }

  /** What a body says about the row. */
  sentRow({ body }: Pick<Written, 'body'>): Row {
    return getIn(body, this.table.create.requestPath) as Row;
  }

  async #post(parent: Scalar[], body: unknown): Promise<Exchange> {
    const address = { table: this.table.name, path: parent };
    this.#journal.note('sending', address);
    const exchange = await sendToRow(this.#http, this.table.create, parent, body).catch((error) => {
      // Only what never left is thrown.
      this.#journal.note('refused', address);
      throw error;
    });
    if (exchange.status >= 300 && exchange.status < 500) this.#journal.note('refused', address);
    return exchange;
  }

  /** Some creates overwrite the row that has the key which they are given. */
  async #assertKeyIsFree(parent: Scalar[], body: unknown): Promise<void> {
    const { read } = this.table;
    const address = readField(this.sentRow({ body }) ?? {}, this.addressPath);
    if (!isScalar(address)) return;
    const isTaken =
      this.existing.has(String(address)) || (read && !isGone(await sendToRow(this.#http, read, [...parent, address])));
    if (isTaken) this.#stop(`the key ${address} may belong to a row already`);
  }

  #record(exchange: Exchange, sent: Omit<Written, 'row'>): Written {
    const { create, name } = this.table;
    const { marker } = this.#journal;
    const shown = rowIn(exchange, create) ?? {};
    const row = { ...this.sentRow(sent), ...shown };
    const address = readField(row, this.addressPath) ?? addressIn(exchange.headers.location);
    if (!isScalar(address)) this.#stop(`${create.operation.id} does not say which row it created`);
    const hasLostMarker = Object.entries(this.sentRow(sent) ?? {}).some(
      ([field, value]) =>
        String(value).includes(marker) &&
        typeof shown[field] === 'string' &&
        !shown[field].toLowerCase().includes(marker),
    );
    if (hasLostMarker || this.existing.has(String(address)))
      this.#stop(`${create.operation.id} answered with a row that was there already`);
    const written = {
      ...sent,
      path: [...sent.path, address],
      row: withIn(row, this.addressPath.split('.'), address) as Row,
    };
    this.#journal.note('created', { table: name, path: written.path });
    this.existing.add(String(address));
    this.bodies.accept(sent.body);
    this.rows.push(written);
    this.created++;
    return written;
  }

  /** A PUT replaces the whole row, and a PATCH needs only what its schema requires. */
  #updateBody({ body, row }: Written, field: string, value: unknown): unknown {
    const { update } = this.table;
    if (!update?.operation.body) return {};
    const isWhole = update.operation.method === 'PUT';
    const kept = leavesOf(update.operation.body.schema, 'readOnly').flatMap(({ path, isRequired }) => {
      const isWanted = isRequired || (isWhole && getIn(body, path.split('.')) !== undefined);
      return isWanted
        ? [[path.split('.'), readField(row, fieldPathOf(path, update)) ?? getIn(body, path.split('.'))] as const]
        : [];
    });
    const changed = [[...update.requestPath, ...field.split('.')], value] as const;
    return [...kept, changed].reduce((all: unknown, [path, each]) => withIn(all, path, each), {});
  }

  #stop(reason: string): never {
    this.obstacle = reason;
    throw new CannotCheck('write', reason);
  }
}

function addressIn(location: string | undefined): Scalar | undefined {
  const [, segment] = /\/([^/?#]+)\/?$/.exec(location ?? '') ?? [];
  return segment && unescapeUrl(segment);
}

import { encodeSort } from '../../dialects/sort/index.ts';
import type { SortSyntax } from '../../dialects/sort/types.ts';
import { unique } from '../../query/collections.ts';
import type { Direction } from '../../query/order.ts';
import type { Field } from '../../query/row.ts';
import { type Row, readField } from '../../query/row.ts';
import { isTelling, judgeOrder, sortValue } from '../judge/order.ts';
import type { Page } from '../list/page.ts';
import { haveSameKeys } from '../list/page.ts';
import type { Lab } from './lab.ts';

const MOST_RANKS = 12;

/** What asking for both directions of a name showed. */
export type Sorting =
  /** The two directions gave opposite orders by the field. */
  | 'sorts'
  /** It is taken for a sort by the field, and something is wrong with the result. */
  | 'broken'
  /** It keeps equal values together in an order of its own, as an enum's rank or a related row's name does. */
  | 'groups'
  /** It changes the order, which has nothing to do with the field. */
  | 'other'
  | 'idle';

/** Asks a list for orders, and looks at the first page. */
export class Orders {
  readonly #lab: Lab;

  constructor(lab: Lab) {
    this.#lab = lab;
  }

  /** Whether the rows differ enough in the field to show an order. */
  couldShow(field: Field): boolean {
    return !field.many && isTelling(this.#lab.sample.pages[0].rows, [{ field, sign: 1 }]);
  }

  /** Whether the list comes in this order anyway, so that asking for it proves nothing. */
  isUsual(field: Field, direction: Direction): boolean {
    return this.isOrdered(this.#lab.sample.pages[0], field, direction);
  }

  async gives(field: Field, direction: Direction, syntax: SortSyntax): Promise<boolean> {
    return this.isOrdered(await this.ask(field.name, direction, syntax), field, direction);
  }

  async of(field: Field, syntax: SortSyntax): Promise<Sorting> {
    const [up, down] = [await this.ask(field.name, 'asc', syntax), await this.ask(field.name, 'desc', syntax)];
    const [ascends, descends] = [this.isOrdered(up, field, 'asc'), this.isOrdered(down, field, 'desc')];
    if (ascends && descends) return 'sorts';
    const worksOneWay = (ascends && !this.isUsual(field, 'asc')) || (descends && !this.isUsual(field, 'desc'));
    const differ = up.isReadable && down.isReadable && !haveSameKeys(up, down);
    if (differ && [up, down].every((page) => isGrouped(page, field)) && mayBeRanked(field)) return 'groups';
    if (worksOneWay || up.status >= 500 || down.status >= 500) return 'broken';
    if (!differ || !(await this.#holdsStill())) return 'idle';
    return field.type === 'string' ? 'other' : 'broken';
  }

  /** The order of a text field's values, if the two ends of the list together show them all, and agree. */
  async rankOf(field: Field, syntax: SortSyntax): Promise<string[] | undefined> {
    const valuesIn = (rows: Row[]): string[] =>
      unique(rows.map((row) => readField(row, field.path))).filter((value) => typeof value === 'string');
    const [up, down] = [await this.ask(field.name, 'asc', syntax), await this.ask(field.name, 'desc', syntax)];
    const [head, tail] = [valuesIn(up.rows), valuesIn(down.rows).reverse()];
    const all = valuesIn(this.#lab.sample.known);
    const unseen = all.filter((value) => !head.includes(value) && !tail.includes(value));
    const rank = unique([...head, ...unseen, ...tail]);
    const agrees = rank.filter((value) => tail.includes(value)).join() === tail.join();
    return agrees && unseen.length <= 1 && rank.length > 1 && rank.length <= MOST_RANKS ? rank : undefined;
  }

  ask(name: string, direction: Direction, syntax: SortSyntax): Promise<Page> {
    const { session, sample } = this.#lab;
    const sorting = { ...session.operation.sorting, syntax };
    return session.get({
      ...sample.ask,
      sort: undefined,
      tamper: (wire) => encodeSort(wire, [{ name, direction }], sorting),
    });
  }

  isOrdered(page: Page, field: Field, direction: Direction): boolean {
    const keys = [{ field, sign: direction === 'asc' ? (1 as const) : (-1 as const) }];
    return page.rows.length > 1 && judgeOrder(this.#lab.session, [page], keys) === undefined;
  }

  /** In a list whose order drifts, any two requests differ. */
  async #holdsStill(): Promise<boolean> {
    const { session, sample } = this.#lab;
    return haveSameKeys(await session.get(sample.ask, { fresh: true }), sample.pages[0]);
  }
}

function mayBeRanked({ type, name, references }: Field): boolean {
  return (
    type === 'string' ||
    references !== undefined ||
    (type === 'integer' && /^(?!id$).*(id|owner|author|user|parent|category)$/i.test(name))
  );
}

function isGrouped({ rows }: Page, field: Field): boolean {
  const values = rows.map((row) => sortValue(row, field));
  const runs = values.filter((value, index) => index === 0 || value !== values[index - 1]);
  return runs.length < values.length / 2 && unique(runs).length === runs.length;
}

import { isDefined } from '../../query/collections.ts';
import { type Row, readField, type Scalar } from '../../query/row.ts';
import { JoinedTexts } from './joined-texts.ts';
import { RowSet } from './row-set.ts';

/** Chains the places at which each value stands. */
interface Index {
  last: Map<Scalar | null, number>;
  previous: Int32Array;
}

const NOWHERE = -1;
/** An index costs several scans, which is wasted on a table that changes after each look-up. */
const FIRST_LOOK_UPS = 2;

/** The values of one field, read and converted once. A list gives one for each member, and a null gives none. */
export class Column {
  readonly #tableSize: number;
  readonly #values: Scalar[] = [];
  /** The position of each value's row. */
  readonly #owners: Uint32Array;
  readonly #nulls: RowSet;
  #lookUps = 0;
  #index: Index | undefined;
  #joined: JoinedTexts | undefined;

  constructor(rows: readonly Row[], field: string, convert: (value: unknown) => Scalar | null) {
    this.#tableSize = rows.length;
    this.#nulls = new RowSet(rows.length);
    const owners: number[] = [];
    const add = (member: unknown, position: number): void => {
      const value = convert(member);
      if (value === null) return;
      this.#values.push(value);
      owners.push(position);
    };
    rows.forEach((row, position) => {
      const value = readField(row, field);
      if (!isDefined(value)) this.#nulls.add(position);
      else if (Array.isArray(value)) for (const member of value) add(member, position);
      else add(value, position);
    });
    this.#owners = Uint32Array.from(owners);
  }

  nulls(): RowSet {
    return new RowSet(this.#tableSize).unite(this.#nulls);
  }

  passing(test: (value: Scalar) => boolean): RowSet {
    const [values, owners, found] = [this.#values, this.#owners, new RowSet(this.#tableSize)];
    for (let at = 0; at < values.length; at++) if (test(values[at] as Scalar)) found.add(owners[at] ?? 0);
    return found;
  }

  containing(part: string): RowSet {
    if (part !== '' && ++this.#lookUps > FIRST_LOOK_UPS) this.#joined ??= JoinedTexts.of(this.#values.map(String));
    if (part === '' || !this.#joined) return this.passing((value) => String(value).includes(part));
    const found = new RowSet(this.#tableSize);
    this.#joined.eachHolding(part, (at) => found.add(this.#owners[at] ?? 0));
    return found;
  }

  holding(wanted: ReadonlySet<Scalar | null>): RowSet {
    if (++this.#lookUps <= FIRST_LOOK_UPS) return this.passing((value) => wanted.has(value));
    this.#index ??= indexOf(this.#values);
    const { last, previous } = this.#index;
    const found = new RowSet(this.#tableSize);
    for (const value of wanted) {
      for (let at = last.get(value) ?? NOWHERE; at !== NOWHERE; at = previous[at] ?? NOWHERE) {
        found.add(this.#owners[at] ?? 0);
      }
    }
    return found;
  }
}

function indexOf(values: Scalar[]): Index {
  const index: Index = { last: new Map(), previous: new Int32Array(values.length) };
  values.forEach((value, at) => {
    index.previous[at] = index.last.get(value) ?? NOWHERE;
    index.last.set(value, at);
  });
  return index;
}

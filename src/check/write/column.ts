import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { validatorFor } from '../../contract/schema/validator.ts';
import { isNumeric, isScalar, type Scalar } from '../../query/row.ts';
import { type Maker, snakeCase } from '../../rows/maker.ts';
import { Random } from '../../rows/random.ts';
import { type Leaf, tellingMaker, tellingValues } from '../../rows/telling.ts';
import { valueMaker } from '../../rows/values.ts';

/** After so many refused values, a field gets believable ones. */
const REFUSED_VALUES = 5;
const NAMES_A_ROW = /e_?mail|user_?name|login|slug|(^|_)(code|key|sku|uuid)$/;

/** How a field is filled, from the most telling way to the least. */
type Way = 'telling' | 'believable' | 'unique' | 'omitted';

export interface ColumnRole {
  /** The text that marks this run's rows. */
  marker: string;
  carriesMarker: boolean;
  isKey: boolean;
  /** Rows show a null for it when it is left out. */
  mayLack: boolean;
}

/** Makes the values of one field of a create's body, and makes them plainer when the server refuses them. */
export class Column {
  readonly leaf: Leaf;
  readonly #name: string;
  readonly #role: ColumnRole;
  readonly #believable: Maker;
  readonly #accepted = new Set<unknown>();
  /** Keys count up from a place where no table has any, and that still fits 32 bits. */
  readonly #firstNumber = randomInt(1_000_000_000, 2_000_000_000);
  #values: Scalar[];
  #withNulls: boolean;
  #refusals = 0;
  #way: Way;

  constructor(leaf: Leaf, role: ColumnRole) {
    this.leaf = leaf;
    this.#name = leaf.path.split('.').at(-1) ?? '';
    this.#role = role;
    const place = {
      schema: leaf.schema,
      name: snakeCase(this.#name),
      owner: '',
      isKey: false,
      count: 100,
      random: new Random(1, leaf.path),
    };
    this.#believable = valueMaker(place, { overrides: new Map(), present: new Set(), isRequest: true });
    this.#values = tellingValues(leaf)
      .map((value) => this.#marked(value))
      .filter((value) => this.#fits(value));
    this.#withNulls = !role.carriesMarker && (leaf.schema.nullable || (role.mayLack && !leaf.isRequired));
    this.#way = this.#firstWay();
  }

  /** The values that it goes through, if it still gets telling ones. */
  get values(): Scalar[] {
    return this.#way === 'telling' ? this.#values : [];
  }

  /** Rows with the same `index` are alike, except in what must be unique. `serial` is never used twice. */
  valueAt(index: number, serial: number): unknown {
    if (this.#way === 'omitted') return undefined;
    if (this.#way === 'unique') return this.#uniqueValue(index, serial);
    if (this.#way === 'believable') return this.#believableValue(index);
    const value = tellingMaker(this.leaf, this.#values, { withNulls: this.#withNulls })(index);
    return value === null && !this.leaf.schema.nullable ? undefined : value;
  }

  accept(value: unknown): void {
    this.#accepted.add(value);
  }

  hasAccepted(value: unknown): boolean {
    return this.#way !== 'telling' || this.#accepted.has(value);
  }

  /** This, `makeUnique` and `retreat` each say whether anything was left to change. */
  avoid(value: unknown): boolean {
    if (this.#way !== 'telling') return this.retreat();
    if (value === null || value === undefined) this.#withNulls = false;
    this.#values = this.#values.filter((each) => each !== value);
    if (++this.#refusals > REFUSED_VALUES + this.#accepted.size || this.#values.length === 0) this.#way = 'believable';
    return true;
  }

  makeUnique(): boolean {
    const { fieldType = 'boolean', values } = this.leaf.schema;
    const canBe =
      !values && (fieldType === 'string' || isNumeric(fieldType)) && (this.#way !== 'omitted' || this.#role.isKey);
    return canBe && this.#turn('unique');
  }

  retreat(): boolean {
    if (this.#role.isKey) return this.#turn('unique');
    if (this.#way === 'telling') return this.#turn('believable');
    // A field that was left out and is complained about is needed after all.
    if (this.#way === 'omitted') return this.#refusals++ === 0 && this.#turn('believable');
    this.#refusals++;
    return !this.leaf.isRequired && this.#turn('omitted');
  }

  #turn(way: Way): boolean {
    const isChange = this.#way !== way;
    this.#way = way;
    return isChange;
  }

  #firstWay(): Way {
    const { isRequired, schema } = this.leaf;
    if (this.#role.isKey) return isRequired ? 'unique' : 'omitted';
    if (this.#values.length > 0) return 'telling';
    // A believable name could be a real row's, which some servers would then overwrite.
    if (schema.fieldType === 'string' && !schema.values && NAMES_A_ROW.test(snakeCase(this.#name))) return 'unique';
    return isRequired ? 'believable' : 'omitted';
  }

  #believableValue(index: number): unknown {
    const password = `Lw-${randomBytes(9).toString('hex')}-9`;
    if (/password|secret/i.test(this.#name) && this.#fits(password)) return password;
    const value = this.#believable(index);
    return isScalar(value) && this.#fits(this.#marked(value)) ? this.#marked(value) : value;
  }

  #uniqueValue(index: number, serial: number): unknown {
    const tag = `${this.#role.marker}${serial}`;
    const start = this.#values[index % this.#values.length];
    const texts = [
      ...(/e_?mail/i.test(this.#name) ? [`${tag}@example.com`] : []),
      ...(typeof start === 'string' ? [`${start} ${serial}`.trim()] : []),
      tag,
      `${tag}@example.com`,
      `https://example.com/${tag}`,
      randomUUID(),
    ];
    const candidates = isNumeric(this.leaf.schema.fieldType ?? 'string') ? [this.#firstNumber + serial, serial] : texts;
    return candidates.find((value) => this.#fits(value)) ?? this.#believable(serial);
  }

  #marked(value: Scalar): Scalar {
    return this.#role.carriesMarker ? `${value} ${this.#role.marker}`.trim() : value;
  }

  #fits(value: unknown): boolean {
    return validatorFor(this.leaf.schema, 'request')(value) === undefined;
  }
}

import { cached } from '../../contract/cached.ts';
import { plain, stemOfId, subjectOf } from '../../contract/infer/names.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { groupBy } from '../../query/collections.ts';
import { asArray, asObject, getIn, isObject, type JsonObject, withIn } from '../../query/json.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import { linesIn, MONEY, moneyIn } from '../../rows/agreements/money.ts';
import { numberWriter, type Part, partNamed, partsOf, readNumber } from '../../rows/agreements/parts.ts';
import { rebiller } from '../../rows/agreements/rebill.ts';
import type { Random } from '../../rows/random.ts';
import { type Collection, keyOf } from '../collection.ts';
import { shownAs } from '../details.ts';
import type { Embedding } from './embeddings.ts';
import { nounOfReference } from './guesses.ts';
import { projection } from './projection.ts';
import type { Targets } from './targets.ts';

// The lines of an order or an invoice, and the products that they sell.

const LINES = /(line|item|position|product|detail)s?$/;
const BILL = /(order|invoice|cart|basket|bill|quote|estimate|receipt|purchase|sale)$/;
const NAMES_A_PRODUCT = /^(name|title|sku)$/;

/** Of a collection of lines, the field that names the bill. */
export const billFieldOf = cached(({ main, fields }: Collection): Field | undefined => {
  if (!LINES.test(plain(subjectOf(main.path))) || !partNamed(partsOf(main.row), MONEY.quantity)) return undefined;
  return [...fields.values()].find((field) => field.references && BILL.test(plain(nounOfReference(field))));
});

/** The lines that a row holds itself, where they are no collection's rows. */
export function ownLinesOf({ main }: Collection, embeddings: Embedding[]): Part | undefined {
  const lines = linesIn(partsOf(main.row));
  return embeddings.some(({ name }) => name === lines?.property) ? undefined : lines;
}

export interface Product {
  target: Collection;
  /** Where the line holds the product's key. */
  path: string;
  /** Gives a line the product's price, name and the like, in place. */
  copy(line: JsonObject, product: Row): void;
}

/** What a line with a quantity sells: the row that it names and that has a price. Only free parts are copied to. */
export function productOf(line: Part[], targets: Targets<Collection>): Product | undefined {
  if (!partNamed(line, MONEY.quantity)) return undefined;
  return line.flatMap(({ property, schema }): Product[] => {
    const noun = stemOfId(property) ?? property;
    const target = BILL.test(plain(noun)) ? undefined : targets.named(noun);
    const [key] = target?.main.key ?? [];
    const path = schema.fieldType ? property : `${property}.${key?.path}`;
    const held = schema.fieldType ? schema : schema.at(key?.path.split('.') ?? []);
    const price = target && priceIn(partsOf(target.main.row));
    if (!target || !price || held?.fieldType !== key?.type) return [];
    return [{ target, path, copy: copier(line, noun, target, price) }];
  })[0];
}

function priceIn(parts: Part[]): Part | undefined {
  return partNamed(moneyIn(parts), MONEY.price);
}

function copier(line: Part[], noun: string, target: Collection, price: Part): Product['copy'] {
  const own = priceIn(line);
  const writePrice = own && priceWriter(own);
  const copies = line.flatMap(({ property, schema, isFree }) => {
    const source = isFree ? sourceOf(property, schema, noun, target.main.row) : undefined;
    if (!source) return [];
    return [
      { property, source, show: shownAs(target, schema), project: projection(target.main.row.at(source), schema) },
    ];
  });
  return (object, product) => {
    const amount = readNumber(product, price);
    if (amount !== undefined) writePrice?.(object, amount);
    for (const { property, source, show, project } of copies) {
      const value = project(getIn(show(product), source), object[property]);
      // A line that was sent without a description needs none.
      if (value !== undefined && (property !== 'description' || object[property])) object[property] = value;
    }
  };
}

/** A line needs a price even where its schema does not require one. */
function priceWriter(part: Part): (line: JsonObject, amount: number) => void {
  const write = numberWriter(part);
  return (line, amount) => {
    const trial = { [part.property]: line[part.property] ?? (part.schema.type === 'string' ? '0.00' : 0) };
    write(trial, amount);
    if (readNumber(trial, part) === amount) Object.assign(line, trial);
  };
}

/** The place in the product that a property of a line repeats: all of it for `product`, its name for `product_name`. */
function sourceOf(property: string, schema: Schema, noun: string, product: Schema): string[] | undefined {
  if (property === noun) return schema.properties.size > 0 ? [] : undefined;
  const repeats = (name: string): boolean =>
    NAMES_A_PRODUCT.test(name) &&
    [name, plain(noun) + name, name === 'name' && 'description'].includes(plain(property));
  const name = [...product.properties.keys()].find(repeats);
  return name === undefined ? undefined : [name];
}

/**
 * Makes a function that gives a copy of a line, priced from its product and added up.
 * With `random`, the line is made up, and is first given a real product.
 */
export function linePricer(
  line: Part[],
  targets: Targets<Collection>,
  rowsOf: (collection: Collection) => readonly Row[],
  random?: Random,
): ((line: JsonObject) => JsonObject) | undefined {
  const product = productOf(line, targets);
  if (!product) return undefined;
  const { target, path, copy } = product;
  const [rows, rebill] = [rowsOf(target), rebiller(line)];
  const byKey = groupBy(rows, (row) => keyOf(target, row));
  return (old) => {
    const key = readField(old, path) ?? undefined;
    const found = random && key !== undefined ? rows[random.skewed(rows.length, 2)] : byKey.get(key)?.[0];
    if (!found) return old;
    const priced = asObject(withIn(old, path.split('.'), keyOf(target, found)));
    copy(priced, found);
    rebill?.(priced, old);
    return priced;
  };
}

/** Has rows that were just made up sell real products at their prices, in place: as lines, or in the lines they hold. */
export function priceLines(
  collection: Collection,
  ownLines: Part | undefined,
  rows: readonly Row[],
  pricerOf: (line: Part[], isInline: boolean) => ReturnType<typeof linePricer>,
): void {
  const parts = partsOf(collection.main.row, (name) => !collection.main.key.some(({ path }) => path === name));
  const asLine = billFieldOf(collection) && pricerOf(parts, false);
  if (asLine) for (const row of rows) Object.assign(row, asLine(row));
  const inline = ownLines && pricerOf(partsOf(ownLines.schema.items), true);
  if (!inline) return;
  const rebill = rebiller(parts);
  for (const row of rows.filter((each) => Array.isArray(each[ownLines.property]))) {
    row[ownLines.property] = asArray(row[ownLines.property]).map((each) => (isObject(each) ? inline(each) : each));
    rebill?.(row, row);
  }
}

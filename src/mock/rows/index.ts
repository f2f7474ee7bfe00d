import { Schema } from '../../contract/schema.ts';
import { validatorFor } from '../../contract/validator.ts';
import { groupBy } from '../../query/collections.ts';
import { asObject, withIn } from '../../query/json.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import { type Maker, type Place, snakeCase } from './maker.ts';
import { Random } from './random.ts';
import { type Tailoring, valueMaker } from './values.ts';

const TREE_ROOTS = 3;
const ATTEMPTS = 12;
/** Larger tables are made without validating each row, which would take longer than making it. */
const VALIDATED_ROWS = 5000;

export interface Referenced {
  rows: readonly Row[];
  keyPath: string;
}

export interface RowRecipe {
  collection: Collection;
  count: number;
  seed: number;
  /** The rows of another collection. `undefined` while that one is itself being made. */
  referenced(name: string): Referenced | undefined;
}

/** Believable rows that fit the schema, have distinct keys and point at rows that exist. */
export function makeRows(recipe: RowRecipe): Row[] {
  const { main } = recipe.collection;
  const rows: Row[] = [];
  const make = rowMaker(recipe, rows);
  const isValid = validityTest(main.row, recipe.count);
  const keys = new Set<unknown>();
  const [only] = main.key.length === 1 ? main.key : [];
  const keyOf = (row: Row): unknown => {
    if (only) return readField(row, only.path);
    return main.key.length > 0 ? main.key.map(({ path }) => readField(row, path)).join('\n') : JSON.stringify(row);
  };
  const isNew = (row: Row): boolean => keys.size < keys.add(keyOf(row)).size;
  for (let index = 0; index < recipe.count; index++) {
    // A key with few possible values, such as an enum, allows fewer rows than were asked for.
    for (let tries = 1; tries <= ATTEMPTS; tries++) {
      const row = make(index);
      if ((tries < ATTEMPTS && !isValid(row)) || !isNew(row)) continue;
      rows.push(row);
      break;
    }
  }
  return rows;
}

function validityTest(schema: Schema, count: number): (row: Row) => boolean {
  try {
    const validate = count <= VALIDATED_ROWS ? validatorFor(schema) : undefined;
    return (row) => validate?.(row) === undefined;
  } catch {
    return () => true; // A schema that does not compile can refuse nothing.
  }
}

/** `earlier` are the rows made so far, among which a tree finds its parents. */
export function rowMaker(recipe: RowRecipe, earlier: readonly Row[]): Maker<Row> {
  const { collection, count, seed } = recipe;
  const { main, name } = collection;
  const fields = [...collection.fields.values()];
  const random = new Random(seed, name);
  const references = fields.filter((field) => field.references && !field.many);
  const tailoring: Tailoring = {
    overrides: new Map(references.flatMap((field) => referenceMaker(field, recipe, earlier, random))),
    present: new Set(
      [...main.key, ...references.filter((field) => field.references === name)].map((field) => field.path),
    ),
    key: main.key.length === 1 ? main.key[0]?.path : undefined,
  };
  const place: Place = {
    schema: storedSchema(collection),
    name: '',
    owner: snakeCase(name),
    isKey: false,
    count,
    random,
  };
  const make = valueMaker(place, tailoring);
  const copied = groupBy(
    fields.filter((field) => field.copies),
    ({ copies = '' }) => copies.split('.')[0] ?? '',
  );
  const copiers = Array.from(copied, ([via, copies]) => copier(via, copies, recipe));
  return (index) => copiers.reduce((row, copy) => copy(row), asObject(make(index)));
}

/** The row schema, and the fields that only `x-list` knows of: hidden ones, and those of untyped rows. */
function storedSchema({ main, fields }: Collection): Schema {
  const undescribed = [...fields.values()].filter(({ path }) => !main.row.at(path.split('.'))?.nodes.length);
  const additions = undescribed.map(({ path, type }) => {
    const format = { timestamp: 'date-time', date: 'date' }[type as string];
    const nest = (schema: unknown, name: string): unknown => ({ required: [name], properties: { [name]: schema } });
    return path.split('.').reduceRight(nest, format ? { type: 'string', format } : { type });
  });
  const isBare = main.row.isOpen && main.row.choices.length === 0 && additions.length === 0;
  const minimal = { properties: { id: { type: 'integer' }, name: { type: 'string' } } };
  return new Schema(main.row.document, ...main.row.nodes, ...additions, isBare ? minimal : undefined);
}

function referenceMaker(field: Field, recipe: RowRecipe, earlier: readonly Row[], random: Random): [string, Maker][] {
  const { main, name } = recipe.collection;
  const isTree = field.references === name;
  const target = isTree
    ? { rows: earlier, keyPath: main.key[0]?.path ?? '' }
    : recipe.referenced(field.references ?? '');
  if (!target) return [];
  const isOneEach = main.key.length === 1 && main.key[0]?.path === field.path;
  const choose = (index: number): number => {
    if (isOneEach) return index % target.rows.length;
    if (!isTree) return random.skewed(target.rows.length);
    if (index < TREE_ROOTS) return -1;
    // Mostly a bushy tree, with some long branches.
    return random.chance(0.2) ? target.rows.length - 1 : random.skewed(target.rows.length, 2);
  };
  // Reading a key from its row each time would jump all over the heap.
  const keys = isTree ? undefined : target.rows.map((row) => readField(row, target.keyPath));
  return [
    [field.path, (index) => (keys ? keys[choose(index)] : readField(earlier[choose(index)] ?? {}, target.keyPath))],
  ];
}

/** Sets the fields that repeat those of the row which `via` references. */
function copier(via: string, copies: Field[], { collection, referenced }: RowRecipe): (row: Row) => Row {
  const { rows = [], keyPath = '' } = referenced(collection.fields.get(via)?.references ?? '') ?? {};
  const byKey = new Map<unknown, Row>();
  for (const row of rows) byKey.set(readField(row, keyPath), row);
  const pairs = copies.map(({ path, copies: source = '' }) => ({ path, from: source.slice(via.length + 1) }));
  return (row) => {
    const source = byKey.get(readField(row, via)) ?? {};
    return pairs.reduce((result, { path, from }) => {
      // Where the other row has no value, the made-up one stays: this field may be required.
      const value = readField(source, from) ?? readField(result, path);
      return path.includes('.')
        ? (withIn(result, path.split('.'), value) as Row)
        : Object.assign(result, { [path]: value });
    }, row);
  };
}

import { Schema } from '../../contract/schema.ts';
import { validatorFor } from '../../contract/validator.ts';
import { asObject, fingerprint, withIn } from '../../query/json.ts';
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
  const keyOf = (row: Row): unknown => {
    const values = main.key.map((field) => readField(row, field.path));
    return values.length === 1 ? values[0] : fingerprint(values.length > 0 ? values : row);
  };
  for (let index = 0; index < recipe.count; index++) {
    let row = make(index);
    for (let tries = 1; tries < ATTEMPTS && (keys.has(keyOf(row)) || !isValid(row)); tries++) row = make(index);
    // A key with few possible values, such as an enum, allows fewer rows than were asked for.
    if (keys.size < keys.add(keyOf(row)).size) rows.push(row);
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
  const copiers = fields.filter((field) => field.copies).map((field) => copier(field, recipe));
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
  return [[field.path, (index) => readField(target.rows[choose(index)] ?? {}, target.keyPath)]];
}

function copier(field: Field, { collection, referenced }: RowRecipe): (row: Row) => Row {
  const [via = '', ...source] = (field.copies ?? '').split('.');
  const { rows = [], keyPath = '' } = referenced(collection.fields.get(via)?.references ?? '') ?? {};
  const values = new Map(rows.map((row) => [readField(row, keyPath), readField(row, source.join('.'))]));
  // Where the other row has no value, the made-up one stays: this field may be required.
  return (row) => {
    const value = values.get(readField(row, via)) ?? readField(row, field.path);
    return withIn(row, field.path.split('.'), value) as Row;
  };
}

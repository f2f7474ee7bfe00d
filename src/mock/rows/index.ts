import { withoutMarked } from '../../contract/schema/marks.ts';
import { Schema } from '../../contract/schema/schema.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { asObject } from '../../query/json.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import { type Maker, type Place, snakeCase } from '../../rows/maker.ts';
import { Random } from '../../rows/random.ts';
import { type Leaf, leavesOf, tellingMaker, tellingValues } from '../../rows/telling.ts';
import { type Tailoring, valueMaker } from '../../rows/values.ts';
import type { Collection } from '../collection.ts';
import { aliasesOf, exampleRows, queriedPaths } from './hints.ts';
import type { RowRecipe } from './recipe.ts';
import { referenceMakers } from './references.ts';

const ATTEMPTS = 12;
/** Larger tables are made without validating each row, which would take longer than making it. */
const VALIDATED_ROWS = 5000;

/** Believable rows that fit the schema, have distinct keys and point at rows that exist. */
export function makeRows(recipe: RowRecipe): Row[] {
  const { main } = recipe.collection;
  const rows: Row[] = [];
  // Compiling a validator costs more than making the rows, so it is done only for a schema that the makers may miss.
  let isDoubtful = false;
  const make = rowMaker(recipe, rows, () => {
    isDoubtful = recipe.count <= VALIDATED_ROWS;
  });
  const isValid = (row: Row): boolean => !isDoubtful || fits(row, main.row);
  const isNew = noveltyTest(main.key);
  for (let index = 0; index < recipe.count; index++) {
    // A key with few possible values, such as an enum, allows fewer rows than were asked for.
    for (let tries = 1; tries <= ATTEMPTS; tries++) {
      const row = make(index);
      const isAcceptable = tries === ATTEMPTS || isValid(row);
      if (!isAcceptable || !isNew(row)) continue;
      rows.push(row);
      break;
    }
  }
  return rows;
}

/** Passes each key once. */
function noveltyTest(key: readonly Field[]): (row: Row) => boolean {
  const seen = new Set<unknown>();
  return (row) => {
    const before = seen.size;
    seen.add(identityOf(row, key));
    return seen.size > before;
  };
}

function identityOf(row: Row, key: readonly Field[]): unknown {
  const [first] = key;
  if (!first) return JSON.stringify(row);
  return key.length === 1 ? readField(row, first.path) : key.map(({ path }) => readField(row, path)).join('\n');
}

function fits(row: Row, schema: Schema): boolean {
  return validatorFor(schema)(withoutMarked(row, schema, 'response')) === undefined;
}

/** `earlier` are the rows made so far, among which a tree finds its parents. */
export function rowMaker(recipe: RowRecipe, earlier: readonly Row[], onDoubt?: () => void): Maker<Row> {
  const { collection, count, seed } = recipe;
  const random = new Random(seed, collection.name);
  const tailoring = tailoringOf(recipe, earlier, random);
  const place: Place = {
    schema: storedSchema(collection),
    name: '',
    owner: snakeCase(collection.name),
    isKey: false,
    count,
    random,
    examples: exampleRows(collection),
    aliases: aliasesOf(collection),
  };
  const make = valueMaker(place, { ...tailoring, onDoubt });
  return (index) => asObject(make(index));
}

function tailoringOf(recipe: RowRecipe, earlier: readonly Row[], random: Random): Tailoring {
  const { main, name, fields } = recipe.collection;
  const references = [...fields.values()].filter((field) => field.references && !field.many);
  const parents = references.filter((field) => field.references === name);
  const telling = tellingMakers(recipe);
  return {
    overrides: new Map([...telling, ...referenceMakers(references, recipe, earlier, random)]),
    present: new Set([...[...main.key, ...parents].map(({ path }) => path), ...telling.keys()]),
    queried: queriedPaths(recipe.collection),
    key: main.key.length === 1 ? main.key[0]?.path : undefined,
  };
}

/** Keys, and whatever another row decides, keep their usual makers. */
function tellingMakers({ collection, telling, seed }: RowRecipe): Map<string, Maker> {
  const isDecided = ({ path }: Leaf): boolean => {
    const { references, copies } = collection.fields.get(path) ?? {};
    return Boolean(references ?? copies) || collection.main.key.some((field) => field.path === path);
  };
  const leaves = telling ? leavesOf(storedSchema(collection), 'writeOnly').filter((leaf) => !isDecided(leaf)) : [];
  const filled = leaves.map((leaf) => ({ leaf, values: tellingValues(leaf).filter((value) => telling?.(value)) }));
  return new Map(
    filled
      .filter(({ values }) => values.length > 0)
      .map(({ leaf, values }) => [leaf.path, tellingMaker(leaf, values, { seed })]),
  );
}

/** The row schema, and the fields that only `x-list` knows of: hidden ones, and those of untyped rows. */
function storedSchema({ main, fields }: Collection): Schema {
  const undescribed = [...fields.values()].filter(({ path }) => !main.row.at(path.split('.'))?.nodes.length);
  const additions = undescribed.map(schemaRequiring);
  // Of a reference that may come expanded, `x-list` can pick the plain form by its type.
  const narrowed = [...fields.values()].filter(
    ({ name, path }) => main.settings.fields?.[name]?.type && main.row.at(path.split('.'))?.choices.length,
  );
  additions.push(
    ...narrowed.map(({ path, type }) =>
      path.split('.').reduceRight((schema: unknown, name) => ({ properties: { [name]: schema } }), { type }),
    ),
  );
  const isBare = main.row.isOpen && main.row.choices.length === 0 && additions.length === 0;
  const minimal = { properties: { id: { type: 'integer' }, name: { type: 'string' } } };
  return new Schema(main.row.document, ...main.row.nodes, ...additions, isBare ? minimal : undefined);
}

function schemaRequiring({ path, type }: Field): unknown {
  const format = { timestamp: 'date-time', date: 'date' }[type as string];
  const nest = (schema: unknown, name: string): unknown => ({ required: [name], properties: { [name]: schema } });
  return path.split('.').reduceRight(nest, format ? { type: 'string', format } : { type });
}

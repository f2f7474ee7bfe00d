import { asObject } from '../../query/json.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import { type Maker, type Place, snakeCase } from '../../rows/maker.ts';
import { Random } from '../../rows/random.ts';
import { type Leaf, leavesOf, tellingMaker, tellingValues } from '../../rows/telling.ts';
import { type Tailoring, valueMaker } from '../../rows/values.ts';
import { addAwkwardRows } from './awkward.ts';
import { aliasesOf, exampleRows, queriedPaths } from './hints.ts';
import { Inspector } from './inspector.ts';
import type { RowRecipe } from './recipe.ts';
import { referenceMakers } from './references.ts';
import { storedSchema } from './stored-schema.ts';

const ATTEMPTS = 12;

/** Believable rows that fit the schema, have distinct keys and point at rows that exist. */
export function makeRows(recipe: RowRecipe): Row[] {
  const { main } = recipe.collection;
  const rows: Row[] = [];
  const inspector = new Inspector(main, recipe.count);
  const make = rowMaker(recipe, rows, () => inspector.doubt());
  const isNew = noveltyTest(main.key);
  for (let index = 0; index < recipe.count; index++) {
    // A key with few possible values, such as an enum, allows fewer rows than were asked for.
    for (let tries = 1; tries <= ATTEMPTS; tries++) {
      const made = make(index);
      const row = inspector.mended(made) ?? (tries === ATTEMPTS ? made : undefined);
      if (!row || !isNew(row)) continue;
      rows.push(row);
      break;
    }
  }
  if (!recipe.telling) addAwkwardRows(rows, recipe, (row) => inspector.fits(row));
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
    onDoubt,
  };
  const make = valueMaker(place, tailoring);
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

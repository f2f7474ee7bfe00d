import { groupBy } from '../../query/collections.ts';
import { withIn } from '../../query/json.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import type { Maker } from '../../rows/maker.ts';
import type { Random } from '../../rows/random.ts';
import { parentAt } from '../../rows/telling.ts';
import type { RowRecipe } from './recipe.ts';

const TREE_ROOTS = 3;
/** Mostly a bushy tree, with some long branches. */
const LONG_BRANCH_SHARE = 0.2;
const NO_PARENT = -1;

type Copier = (row: Row) => Row;

/** Makers of keys that exist, by the path of the field that holds them. */
export function referenceMakers(
  fields: Field[],
  recipe: RowRecipe,
  earlier: readonly Row[],
  random: Random,
): Map<string, Maker> {
  const makers = new Map<string, Maker>();
  for (const field of fields) {
    const isTree = field.references === recipe.collection.name;
    const make = isTree ? parentMaker(field, recipe, earlier, random) : foreignKeyMaker(field, recipe, random);
    if (make) makers.set(field.path, make);
  }
  return makers;
}

function parentMaker(field: Field, recipe: RowRecipe, earlier: readonly Row[], random: Random): Maker {
  const keyPath = recipe.collection.main.key[0]?.path ?? '';
  const isOneEach = isSoleKey(field, recipe);
  const choose = (index: number): number => {
    if (isOneEach) return index % earlier.length;
    if (index < TREE_ROOTS) return NO_PARENT;
    return random.chance(LONG_BRANCH_SHARE) ? earlier.length - 1 : random.skewed(earlier.length, 2);
  };
  return (index) => readField(earlier[choose(index)] ?? {}, keyPath);
}

function foreignKeyMaker(field: Field, recipe: RowRecipe, random: Random): Maker | undefined {
  const target = recipe.referenced(field.references ?? '');
  if (!target) return undefined;
  // Reading a key from its row each time would jump all over the heap.
  const keys = target.rows.map((row) => readField(row, target.keyPath));
  if (isSoleKey(field, recipe)) return (index) => keys[index % keys.length];
  return recipe.telling ? (index) => parentAt(keys, index) : () => keys[random.skewed(keys.length)];
}

function isSoleKey({ path }: Field, { collection }: RowRecipe): boolean {
  const { key } = collection.main;
  return key.length === 1 && key[0]?.path === path;
}

/** One copier for each reference through which fields are copied. */
export function copiersOf(recipe: RowRecipe): Copier[] {
  const copying = [...recipe.collection.fields.values()].filter((field) => field.copies);
  const byReference = groupBy(copying, ({ copies = '' }) => copies.split('.')[0] ?? '');
  return Array.from(byReference, ([via, copies]) => copier(via, copies, recipe));
}

/** Sets the fields that repeat those of the row which `via` references. */
function copier(via: string, copies: Field[], { collection, referenced }: RowRecipe): Copier {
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

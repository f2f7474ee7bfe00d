import { type Field, type Row, readField } from '../../query/row.ts';
import type { Maker } from '../../rows/maker.ts';
import type { Random } from '../../rows/random.ts';
import { parentAt } from '../../rows/telling.ts';
import type { RowRecipe } from './recipe.ts';

const TREE_ROOTS = 3;
/** Mostly a bushy tree, with some long branches. */
const LONG_BRANCH_SHARE = 0.2;
const NO_PARENT = -1;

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

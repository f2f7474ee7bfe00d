import { validatorFor } from '../../contract/schema/validator.ts';
import { type Field, isNumeric, type Row, readField, type Scalar } from '../../query/row.ts';
import { allowsNull } from '../../rows/demands.ts';
import type { Maker } from '../../rows/maker.ts';
import { isObscure, type Random } from '../../rows/random.ts';
import { parentAt } from '../../rows/telling.ts';
import { parentPaths } from './first-pages.ts';
import type { RowRecipe } from './recipe.ts';

const TREE_ROOTS = 3;
/** Mostly a bushy tree, with some long branches. */
const LONG_BRANCH_SHARE = 0.2;
const NEAREST = 30;
/** Among how many orders the lines are shuffled, so that their lengths differ. */
const NEIGHBOURS = 4;
const NO_PARENT = -1;
const NIL_UUID = '00000000-0000-0000-0000-000000000000';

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
    const latest = earlier.length - 1;
    return random.chance(LONG_BRANCH_SHARE) && !isObscure(latest) ? latest : random.skewed(earlier.length, 2);
  };
  const none = rootMark(field, recipe);
  return (index) => readField(earlier[choose(index)] ?? {}, keyPath) ?? none;
}

/** What a root holds, where the schema allows it neither null nor nothing. */
function rootMark({ path, type }: Field, { collection: { main } }: RowRecipe): Scalar | undefined {
  const schema = main.row.at(path.split('.'));
  if (!schema || allowsNull(schema) || !main.row.required.includes(path)) return undefined;
  if (isNumeric(type)) return 0;
  return schema.get('format') === 'uuid' ? NIL_UUID : '';
}

function foreignKeyMaker(field: Field, recipe: RowRecipe, random: Random): Maker | undefined {
  const target = recipe.referenced(field.references ?? '');
  if (!target) return undefined;
  // Reading a key from its row each time would jump all over the heap.
  const keys = fitting(
    target.rows.map((row) => readField(row, target.keyPath)),
    field,
    recipe,
  );
  if (!keys) return undefined;
  if (isSoleKey(field, recipe)) return (index) => keys[index % keys.length];
  if (recipe.telling) return (index) => parentAt(keys, index);
  if (recipe.collection.partOf === field) return wholeMaker(keys, recipe.count, random);
  // Awkward rows are chosen among the obscure, and only the longest list has room for them beyond its first page.
  const isInPath = recipe.collection.lists.some((list) => parentPaths(list).includes(field.path));
  // A row names one that was there before it, as far as the first rows can without all naming the same.
  const reach = (index: number): number =>
    Math.min(keys.length, Math.max(isInPath ? 1 : NEAREST, (keys.length * index) / recipe.count));
  return (index) => keys[isInPath && isObscure(index) ? 0 : random.skewed(reach(index), 2)];
}

/** Every order has a line, as far as there are lines, and none has many. */
function wholeMaker(keys: unknown[], count: number, random: Random): Maker {
  const wholeAt = (index: number): number => Math.floor(index * Math.min(1, keys.length / count)) % keys.length;
  return (index) => {
    const whole = wholeAt(index);
    const other = Math.min(keys.length - 1, whole - (whole % NEIGHBOURS) + random.below(NEIGHBOURS));
    return keys[index > 0 && whole === wholeAt(index - 1) ? other : whole];
  };
}

/** The keys that the field's own pattern allows. `undefined` if it allows none, and so is no reference to them after all. */
function fitting(keys: unknown[], { path }: Field, { collection }: RowRecipe): unknown[] | undefined {
  const schema = collection.main.row.at(path.split('.'));
  if (!schema || keys.length === 0 || ![schema, ...schema.choices].some((each) => each.get('pattern'))) return keys;
  const validate = validatorFor(schema);
  const allowed = keys.filter((key) => validate(key) === undefined);
  return allowed.length > 0 ? allowed : undefined;
}

function isSoleKey({ path }: Field, { collection }: RowRecipe): boolean {
  const { key } = collection.main;
  return key.length === 1 && key[0]?.path === path;
}

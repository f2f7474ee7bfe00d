import { asObject, fingerprint, withIn } from '../../query/json.ts';
import { type Row, readField } from '../../query/row.ts';
import { textTest } from '../../rows/demands.ts';
import { snakeCase } from '../../rows/maker.ts';
import { IS_HEADING } from '../../rows/names.ts';
import { IS_PROSE } from '../../rows/prose.ts';
import { isObscure } from '../../rows/random.ts';
import { isFreeText, leavesOf } from '../../rows/telling.ts';
import { isWrapper } from '../../rows/thing.ts';
import type { Collection } from '../collection.ts';
import { FirstPages, nearbyViews, type Placed, parentPaths, plainView, type View } from './first-pages.ts';
import type { RowRecipe } from './recipe.ts';
import { storedSchema } from './stored-schema.ts';

// The checker needs a few rows with awkward text, and a demo must not show them.

/** People shout, and use the characters that careless search code takes for syntax. */
const QUIRKS: ((text: string) => string)[] = [
  (text) => `${text}, spare`,
  (text) => text.toUpperCase(),
  (text) => `${text} (50% share)`,
  (text) => `${text} – Zürich`,
  (text) => `${text} "O'Neil's"`,
  (text) => `${text}_old`,
  (text) => `${text} A\\B`,
];

/** A table this small is for looking at. */
const SMALL_TABLE = 60;
/** Only so many rows at each end of a large table are looked at. The checker samples no further. */
const REACH = 600;
/** Keeping out of sight in more ways is given up before fewer rows than this are left. */
const ENOUGH = 10;
const MOST_NEARBY_VIEWS = 12;
const AWKWARD_SHARE = 0.04;

/** Gives awkward text to some of the rows that no other row refers to, in place. */
export function addAwkwardRows(rows: Row[], recipe: RowRecipe, fits: (row: Row) => boolean): void {
  const wordings = rows.length > SMALL_TABLE ? wordingsOf(recipe.collection) : [];
  if (wordings.length === 0) return;
  const { candidates, isHidden } = hidingPlaces(rows, recipe.collection);
  const parents = remoteParents(recipe);
  const turns = [...QUIRKS];
  for (const { row, position } of candidates) {
    // Capitals move a text in the alphabet, so a quirk that would show here waits for another row.
    for (const [turn, quirk] of turns.entries()) {
      const awkward = changed(
        changed(row, parents),
        wordings.map((wording) => wording(quirk)),
      );
      if (!isHidden({ row: awkward, position }) || !fits(awkward)) continue;
      rows[position] = awkward;
      turns.push(...turns.splice(turn, 1));
      break;
    }
  }
}

type Change = [path: string, change: (value: unknown) => unknown];

function changed(row: Row, changes: Change[]): Row {
  return changes.reduce((result, [path, change]) => {
    const value = readField(result, path) ?? undefined;
    return value === undefined ? result : asObject(withIn(result, path.split('.'), change(value)));
  }, row);
}

/** The row's own names and prose, each as the change that a quirk makes to it. */
function wordingsOf(collection: Collection): ((quirk: (text: string) => string) => Change)[] {
  const leaves = leavesOf(storedSchema(collection), 'writeOnly').filter((leaf) => {
    const [name = '', ...around] = leaf.path.split('.').reverse();
    const { references, copies } = collection.fields.get(leaf.path) ?? {};
    const isDecided = references ?? copies ?? collection.main.key.find(({ path }) => path === leaf.path);
    const isWording = [IS_HEADING, IS_PROSE].some((pattern) => pattern.test(snakeCase(name)));
    return !isDecided && around.every(isWrapper) && isWording && isFreeText(leaf);
  });
  return leaves.map(({ path, schema }) => {
    const fits = textTest(schema);
    return (quirk) => [path, (text) => (typeof text === 'string' && fits(quirk(text)) ? quirk(text) : text)];
  });
}

/** A parent may show its children, embedded or at a path that does not page. So these get one that is out of sight itself. */
function remoteParents({ collection, referenced }: RowRecipe): Change[] {
  const fixed = [...collection.lists.flatMap(parentPaths), ...collection.main.key.map(({ path }) => path)];
  return [...collection.fields.values()].flatMap(({ path, references, many }): Change[] => {
    const target = references && !many && !fixed.includes(path) ? referenced(references) : undefined;
    const parent = target?.rows.find((_, at) => at >= Math.min(target.rows.length / 2, REACH) && isObscure(at));
    return target && parent ? [[path, () => readField(parent, target.keyPath)]] : [];
  });
}

/** The obscure rows that are beyond the first page of every list, and as far as can be of its sorts and filters too. */
function hidingPlaces(
  rows: Row[],
  { lists, partOf }: Collection,
): { candidates: Placed[]; isHidden(placed: Placed): boolean } {
  const ends = [...rows.slice(0, REACH).keys()].flatMap((at) => [at, rows.length - 1 - at]);
  const placed = [...new Set(ends)].sort((a, b) => a - b).map((position) => ({ row: rows[position] ?? {}, position }));
  const pages = new FirstPages(placed.filter(({ position }) => !isObscure(position)));

  const views = [
    // A list whose first page holds all its rows cannot hide any.
    ...distinct(lists.map((list) => plainView(list))).map((view) => ({ view, fewest: 1 })),
    ...distinct(lists.flatMap(nearbyViews))
      .slice(0, MOST_NEARBY_VIEWS)
      .map((view) => ({ view, fewest: ENOUGH })),
  ];
  // Parts lie in the order of their wholes, each of which shows them all.
  const margin = partOf ? Math.min(rows.length / 4, REACH / 2) : 0;
  const isInner = (position: number): boolean => Math.min(position, rows.length - 1 - position) >= margin;
  let candidates = placed.filter(({ position }) => isObscure(position) && isInner(position));
  const tests: ((placed: Placed) => boolean)[] = [];
  for (const { view, fewest } of views) {
    if (candidates.length < fewest) break;
    const isBeyond = pages.beyondTest(view);
    const left = candidates.filter(isBeyond);
    if (left.length < fewest) continue;
    candidates = left;
    tests.push(isBeyond);
  }
  const share = Math.min(1, Math.max(ENOUGH, placed.length * AWKWARD_SHARE) / candidates.length);
  const spread = candidates.filter((_, at) => Math.floor((at + 1) * share) > Math.floor(at * share));
  return { candidates: spread, isHidden: (each: Placed) => tests.every((isBeyond) => isBeyond(each)) };
}

function distinct(views: View[]): View[] {
  return [...new Map(views.map((view) => [fingerprint(view), view])).values()];
}

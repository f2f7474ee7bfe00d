import { isDefined, unique } from '../../query/collections.ts';
import { asObject } from '../../query/json.ts';
import { pairsIn, roleOf } from './address.ts';
import type { Declared, Hit, Scout } from './scout.ts';
import { AFTER_KEY, CURSORS, OFFSETS, PAGES, type Pair, SIZES } from './spellings.ts';
import type { View } from './view.ts';

/** Enough rows to tell sorts and filters by, where a list would otherwise send all that it has. */
const USUAL_SIZE = 20;
const POSITIONS = [...PAGES.slice(0, 1), ...OFFSETS.slice(0, 2), ...PAGES.slice(1), ...OFFSETS.slice(2)];

export interface Paging {
  parameters: Declared[];
  /** Pages from here and there, which between them show every member of the envelope. */
  views: View[];
}

export async function explorePaging(scout: Scout, first: View): Promise<Paging> {
  const small = String(first.rows.length > 2 ? 2 : 1);
  const findSize = (beside: Pair[]): Promise<Hit | undefined> =>
    scout.find(
      SIZES.map((name) => [name, small]),
      ({ rows }) => rows.length === Number(small),
      beside,
    );
  scout.hints.push(...(first.next?.searchParams.keys() ?? []));
  const alone = await findSize([]);
  const position = await findPosition(scout, alone?.view ?? first, alone ? [alone.pair] : []);
  const isNumbered = position !== undefined && roleOf(position.pair) === 'position';
  // Some servers heed a size only beside a page number.
  const size = alone ?? (isNumbered ? await findSize([[position.pair[0], '1']]) : undefined);
  const sizeName = size?.pair[0] ?? linkedPairs(scout, first).find((pair) => roleOf(pair) === 'size')?.[0];
  const paged = [position?.view, size?.view].filter(isDefined);
  const isOptIn = paged.some((view) => outlineOf(view).some((part) => !outlineOf(first).includes(part)));
  if (size && isOptIn) scout.insistOn([size.pair[0], String(USUAL_SIZE)]);
  const needsPosition = isOptIn || size !== alone;
  if (isNumbered && needsPosition) scout.insistOn(await startOf(scout, position.pair[0], first));
  const parameters = [declare(scout, sizeName, true), declare(scout, position?.pair[0], isNumbered)];
  return { parameters: parameters.filter(isDefined), views: paged };
}

function declare({ standing }: Scout, name: string | undefined, isNumber: boolean): Declared | undefined {
  if (name === undefined) return undefined;
  const usual = standing.get(name);
  const schema = { type: isNumber ? 'integer' : 'string' };
  return usual === undefined
    ? { name, schema }
    : { name, required: true, schema: { ...schema, default: Number(usual) } };
}

/** What only a paged request is answered with: another envelope, or a count in a header. Links come and go anyway. */
function outlineOf({ items, exchange: { headers } }: View): string[] {
  return [`/${items.join('/')}`, ...Object.keys(headers).filter((name) => /total|count/.test(name))];
}

/** The number that asks for the first page. */
async function startOf(scout: Scout, name: string, first: View): Promise<Pair> {
  const isOneBased = PAGES.includes(name) && (await scout.ask([[name, '1']]))?.ids[0] === first.ids[0];
  return [name, isOneBased ? '1' : '0'];
}

/** What the next link adds to the user's own parameters. */
function linkedPairs({ url }: Scout, { next }: View): Pair[] {
  const own = pairsIn(url, 'kept', 'secret').map(([name]) => name);
  return [...(next?.searchParams ?? [])].filter(([name]) => !own.includes(name));
}

/** A position that the server's links or the user's URL name is declared even if it does nothing: that is a finding. */
async function findPosition(
  scout: Scout,
  page: View,
  beside: Pair[],
): Promise<{ pair: Pair; view?: View } | undefined> {
  const linked = linkedPairs(scout, page);
  const stated =
    pairsIn(scout.url, 'position')[0] ??
    linked.find((pair) => roleOf(pair) === 'cursor') ??
    linked.find((pair) => roleOf(pair) === 'position');
  const isNumber = stated && roleOf(stated) === 'position';
  if (stated) return { pair: stated, view: await scout.ask([...beside, isNumber ? [stated[0], '2'] : stated]) };
  // A link that has none of the known names is followed as it is.
  if (page.next) return undefined;
  const movesOn = ({ ids }: View): boolean => ids[0] !== page.ids[0];
  const tryAll = (names: string[], value: unknown, fits = movesOn): Promise<Hit | undefined> =>
    scout.find(
      unique(names).map((name) => [name, String(value)]),
      fits,
      beside,
    );
  const lastKey = page.key && asObject(page.rows.at(-1))[page.key];
  const isNew = ({ ids }: View): boolean => ids.every((id) => !page.ids.includes(id));
  return (
    (page.cursor ? await tryAll(CURSORS, page.cursor) : undefined) ??
    (await tryAll(POSITIONS, 2)) ??
    // A list of two or three rows has nothing at 2, if it counts from 0.
    (page.rows.length === 1 ? await tryAll(POSITIONS, 1) : undefined) ??
    (lastKey ? await tryAll(AFTER_KEY, lastKey, isNew) : undefined)
  );
}

import { isSeekable } from '../../contract/traits.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { rankBy, unique } from '../../query/collections.ts';
import type { Field, Row } from '../../query/row.ts';
import { orderKeys, sortValue } from '../judge/order.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { sizeNear } from './sizes.ts';
import { sortsToTry } from './sorts.ts';

/** Just before the middle of a page, so that the page after the cut lies within what was read. */
const IDEAL_CUT = 0.45;
/** A tie across the cut outweighs the ties on both sides of it, and any distance from the ideal place. */
const SPLIT_WEIGHT = 4;

interface Cut {
  /** The index of the first row after the cut. */
  at: number;
  splitsTies: boolean;
}

/** The sorts under which paging could lose or repeat rows, those with the most ties first. */
export function riskySorts(session: Session, { known }: Sample): SortTerm[][] {
  const tiesUnder = (sort: SortTerm[]): number => countTies(known, leadingField(session, sort));
  const hasTies = (sort: SortTerm[]): boolean => tiesUnder(sort) > 0;
  // The sorts that `sort-order` has tried are preferred, since their first pages are at hand.
  const tried = sortsToTry(session);
  const tying = session.operation.sorting.fields.filter((field) => countTies(known, field) > 0);
  const candidates = tried.some(hasTies) || tying.length === 0 ? tried : sortsToTry(session, tying);
  const sorts = rankBy(candidates, tiesUnder);
  // A cursor can go wrong on any field and in either direction. An offset goes wrong only where rows tie.
  return isSeekable(session.operation) ? alternate(sorts.filter(hasTies)) : sorts;
}

/** Where a page should end among these sorted rows: as deep inside ties as the allowed sizes permit. */
export function bestCut(session: Session, rows: Row[], sort: SortTerm[]): Cut | undefined {
  const { operation } = session;
  const field = leadingField(session, sort);
  const tiesAt = (at: number): boolean =>
    field !== undefined && sortValue(rows[at - 1] ?? {}, field) === sortValue(rows[at] ?? {}, field);
  const canCutAt = (at: number): boolean =>
    at > 0 && (operation.paging.style === 'offset' || sizeNear(operation, at) === at);
  const depthAt = (at: number): number =>
    SPLIT_WEIGHT * Number(tiesAt(at)) + Number(tiesAt(at - 1)) + Number(at + 1 < rows.length && tiesAt(at + 1));
  const cuts = [...rows.keys()].filter(canCutAt);
  const [best] = rankBy(cuts, (at) => depthAt(at) - Math.abs(at / rows.length - IDEAL_CUT));
  return best === undefined ? undefined : { at: best, splitsTies: tiesAt(best) };
}

function leadingField(session: Session, sort: SortTerm[]): Field | undefined {
  return orderKeys(session, sort)[0]?.field;
}

function countTies(rows: Row[], field: Field | undefined): number {
  return field ? rows.length - new Set(rows.map((row) => sortValue(row, field))).size : 0;
}

/** One direction for each field, and not the same for all. */
function alternate(sorts: SortTerm[][]): SortTerm[][] {
  const names = unique(sorts.map(([term]) => term?.name));
  return names.flatMap((name, index) => {
    const directions = sorts.filter(([term]) => term?.name === name);
    const turn = index % directions.length;
    return directions.slice(turn, turn + 1);
  });
}

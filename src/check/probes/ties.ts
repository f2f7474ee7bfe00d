import { isSeekable } from '../../contract/traits.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { rankBy, unique } from '../../query/collections.ts';
import type { Field, Row } from '../../query/row.ts';
import { orderKeys, sortValue } from '../judge/order.ts';
import { sizeNear } from '../list/asks.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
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
  const sorts = rankBy(sortsToTry(session), tiesUnder);
  // A cursor can go wrong on any field. An offset goes wrong only where rows tie.
  return isSeekable(session.operation) ? sorts.filter((sort) => tiesUnder(sort) > 0) : sorts;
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

/** Where a page of these sorted rows can end among nulls, or just before them. */
export function cutsAtNulls(session: Session, rows: Row[], sort: SortTerm[]): number[] {
  const field = leadingField(session, sort);
  const [first, last] = (['findIndex', 'findLastIndex'] as const).map((find) =>
    rows[find]((row) => field !== undefined && sortValue(row, field) === null),
  );
  if (first === undefined || last === undefined || first < 0) return [];
  const cuts = unique([Math.ceil((first + last) / 2), first, last + 1]);
  return cuts.filter((at) => at > 0 && at < rows.length && sizeNear(session.operation, at) === at);
}

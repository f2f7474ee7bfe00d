import type { JsonObject } from '../../query/json.ts';
import { inResponseBody } from '../expressions.ts';
import type { Draft, Operation } from '../model.ts';
import type { Assumption } from '../x-list.ts';
import { collectionOf, sourceOf } from './collections.ts';
import { findReports, isTotalVague, type Reports } from './envelope.ts';
import { hintsOf } from './extensions.ts';
import { type Candidate, candidatesOf } from './inputs.ts';
import { type Neighbours, neighboursOf } from './neighbours.ts';
import { inferPaging, withoutPaging } from './paging.ts';
import { hasPosition, isLinked } from './position.ts';
import { findRows, type Rows } from './response.ts';
import { inferRows } from './rows.ts';
import type { ResponseShape } from './shape.ts';
import { batchInput, isFilteredWhole } from './unpaged.ts';

const GAPS = {
  blind: 'The response has no schema, so items, key and fields are stand-ins. --url finds out, and so does check.',
  misdeclared: 'The schema shows one row, or rows one array too deep. The body is taken for an array of those rows.',
  total: 'The count may be the total or the length of the page. If it is the total, stop assuming it.',
};

export interface Surroundings {
  document: JsonObject;
  operations: Operation[];
}

/** Guesses whether an operation is a list, and how it behaves. `observed` fills in for a response without a schema. */
export function inferList(
  operation: Operation,
  { document, operations }: Surroundings,
  observed?: ResponseShape,
): Draft | undefined {
  const hints = hintsOf(operation, document);
  if (!hints && !isRead(operation)) return undefined;
  const candidates = candidatesOf(operation);
  const isPaged = hasPosition(candidates) || isLinked(operation, candidates);
  const rows = findRows(operation, { document, isPaged, items: hints?.items, observed });
  if (!rows) return undefined;

  const { row, scalar, isUntyped, isBlind } = rows;
  const [reports, neighbours] = [findReports(rows), neighboursOf(operation, operations)];
  const paged = inferPaging(candidates, reports, hints, rows);
  const source = !paged && batchInput(candidates, row) ? sourceOf(operation, row, operations) : undefined;
  if (!paged && !source && !isCollection(rows, candidates, reports, neighbours)) return undefined;
  const { paging, claimed } = paged ?? withoutPaging(candidates);

  const inputs = candidates.filter((each) => !claimed.includes(each));
  const { settings, ...ofRows } = inferRows({
    operation,
    neighbours,
    row,
    isUntyped,
    inputs,
    sizeName: paging.size?.param,
  });
  // Nothing is said of stand-in rows.
  const open = isBlind ? { gaps: [] } : ofRows;
  const doubts = doubtsOf(rows, paged !== undefined && isTotalVague(reports, rows));
  return {
    operation: rows.operation,
    settings: {
      items: inResponseBody(rows.items),
      ...settings,
      scalar,
      key: scalar ?? hints?.key ?? settings.key,
      collection: source ?? collectionOf(operation, row, operations),
      paging: { ...paging, follow: operation.method === 'GET' ? undefined : hints?.follow },
      assumed: [...(settings.assumed ?? []), ...doubts.map(([assumption]) => assumption)],
      guessed: true,
    },
    ...open,
    gaps: [...open.gaps, ...doubts.map(([, gap]) => gap)],
    observations: [],
    isUntyped,
  };
}

/** A POST counts only when its name says that it reads. */
export function isRead({ method, path, id, success }: Operation): boolean {
  const isSearch =
    /[/:._-](search|query|list|filter|find)\/?$/i.test(path) || /^(search|query|list|find)([A-Z_-]|$)/.test(id);
  return method === 'GET' || method === 'QUERY' || (method === 'POST' && isSearch && success.status === 200);
}

function doubtsOf({ isBlind, isMisdeclared }: Rows, hasVagueTotal: boolean): [Assumption, gap: string][] {
  if (isBlind) return [['envelope', GAPS.blind]];
  if (isMisdeclared) return [['envelope', GAPS.misdeclared]];
  return hasVagueTotal ? [['total', GAPS.total]] : [];
}

/** A list without paging matters when its rows can be selected, added to, or fetched one by one. */
function isCollection(rows: Rows, inputs: Candidate[], reports: Reports, { lookup, create }: Neighbours): boolean {
  const { operation, row, isUntyped } = rows;
  if (operation.method !== 'GET' || isUntyped || hasPosition(inputs)) return false;
  // One that must be told what to return may as well be a lookup or a calculation.
  const isTold = operation.parameters.some((parameter) => parameter.in === 'query' && parameter.required);
  return !isTold && (Boolean(lookup ?? create) || isFilteredWhole(inputs, row, reports));
}

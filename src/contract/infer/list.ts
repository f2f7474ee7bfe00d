import { formatPointer, type JsonObject } from '../../query/json.ts';
import type { Draft, Operation } from '../model.ts';
import { Schema } from '../schema/schema.ts';
import type { Assumption } from '../x-list.ts';
import { findItems, findReports, isTotalVague } from './envelope.ts';
import { hintsOf } from './extensions.ts';
import { candidatesOf } from './inputs.ts';
import { type Neighbours, neighboursOf } from './neighbours.ts';
import { inferPaging, withoutPaging } from './paging.ts';
import { inferRows } from './rows.ts';
import type { ResponseShape } from './shape.ts';

const STAND_IN_ROW = new Schema({}, { properties: { id: { type: 'integer' }, name: { type: 'string' } } });

const GAPS: Partial<Record<Assumption, string>> = {
  envelope: 'The response has no schema, so items, key and fields are stand-ins. --url finds out, and so does check.',
  total: 'The count may be the total or the length of the page. If it is the total, stop assuming it.',
};

export interface Surroundings {
  document: JsonObject;
  operations: Operation[];
}

interface Response extends ResponseShape {
  /** The document does not describe the rows. */
  isUntyped: boolean;
  /** Nor has a server shown them. */
  isBlind: boolean;
}

/** Guesses whether an operation is a list, and how it behaves. `observed` fills in for a response without a schema. */
export function inferList(
  operation: Operation,
  { document, operations }: Surroundings,
  observed?: ResponseShape,
): Draft | undefined {
  const hints = hintsOf(operation, document);
  if (!hints && !isRead(operation)) return undefined;
  const response = responseOf(operation, observed);
  const items = hints?.items ?? itemsOf(response, operation);
  if (!items) return undefined;

  const [candidates, reports, neighbours] = [
    candidatesOf(operation),
    findReports(response),
    neighboursOf(operation, operations),
  ];
  const paged = inferPaging(candidates, reports, hints, items.length === 0);
  if (!paged && (response.isUntyped || !isCollection(operation, neighbours))) return undefined;
  const { paging, claimed } = paged ?? withoutPaging(candidates);

  const { isUntyped, isBlind } = response;
  const row = (isBlind ? undefined : response.body.at(items)?.items) ?? STAND_IN_ROW;
  const inputs = candidates.filter((each) => !claimed.includes(each));
  const { settings, gaps } = inferRows({ operation, neighbours, row, isUntyped, inputs, sizeName: paging.size?.param });
  const doubts = doubtsOf(response, paged !== undefined && isTotalVague(reports, response));
  const assumed = [...(settings.assumed ?? []), ...doubts];
  return {
    operation,
    settings: {
      items: expressionFor(items),
      ...settings,
      key: hints?.key ?? settings.key,
      paging: { ...paging, follow: operation.method === 'GET' ? undefined : hints?.follow },
      assumed,
      guessed: true,
    },
    gaps: [...(isBlind ? [] : gaps), ...doubts.flatMap((doubt) => GAPS[doubt] ?? [])],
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

function responseOf(
  { success: { content, headers, mediaTypes } }: Operation,
  observed: ResponseShape | undefined,
): Response {
  const declared = content?.schema ?? new Schema({});
  const isJson = content !== undefined || mediaTypes.length === 0;
  const isUntyped = isJson && declared.member.isOpen && declared.member.choices.length === 0;
  return {
    ...observed,
    body: isUntyped && observed ? observed.body : declared,
    headers: headers.size > 0 ? [...headers.keys()] : (observed?.headers ?? []),
    isUntyped,
    isBlind: isUntyped && !observed,
  };
}

function itemsOf({ body, isBlind }: Response, operation: Operation): string[] | undefined {
  if (!isBlind) return findItems(body, operation);
  return body.type === 'array' ? [] : ['data'];
}

function expressionFor(path: string[]): string {
  return path.length > 0 ? `$response.body#${formatPointer(path)}` : '$response.body';
}

function doubtsOf({ isBlind }: Response, hasVagueTotal: boolean): Assumption[] {
  if (isBlind) return ['envelope'];
  return hasVagueTotal ? ['total'] : [];
}

/** A list without paging matters when rows can be added to it or fetched from it. */
function isCollection({ method, parameters }: Operation, { lookup, create }: Neighbours): boolean {
  // One that must be told which rows to return is a batch lookup.
  const isBatch = parameters.some((parameter) => parameter.in === 'query' && parameter.required);
  return method === 'GET' && !isBatch && Boolean(lookup ?? create);
}

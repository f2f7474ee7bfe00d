import { formatPointer, type JsonObject } from '../../query/json.ts';
import type { Field } from '../../query/row.ts';
import { fieldsOf } from '../build/fields.ts';
import type { Operation } from '../model.ts';
import { Schema } from '../schema.ts';
import type { XField, XList } from '../x-list.ts';
import type { Draft, ResponseShape } from './draft.ts';
import { findItems, findReports, isTotalVague } from './envelope.ts';
import { hintsOf } from './extensions.ts';
import { inferKey } from './fields.ts';
import { inferFilters } from './filters.ts';
import { type Candidate, candidatesOf } from './inputs.ts';
import { subjectOf } from './names.ts';
import { type InferredPaging, inferPaging } from './paging.ts';
import { inferSort } from './sort.ts';

const UNTYPED =
  'The response has no schema: items, key and fields are stand-ins, which check replaces while the envelope is assumed. --url finds out.';
const VAGUE_TOTAL = 'The count may be the total or the length of the page. If it is the total, stop assuming it.';
const STAND_IN_ROW = new Schema({}, { properties: { id: { type: 'integer' }, name: { type: 'string' } } });

export interface Surroundings {
  document: JsonObject;
  operations: Operation[];
}

/** Guesses whether an operation is a list, and how it behaves. `observed` fills in for a response without a schema. */
export function inferList(
  operation: Operation,
  surroundings: Surroundings,
  observed?: ResponseShape,
): Draft | undefined {
  const hints = hintsOf(operation, surroundings.document);
  if (!hints && !isRead(operation)) return undefined;
  const { content, headers, mediaTypes } = operation.success;
  const declared = content?.schema ?? new Schema(surroundings.document);
  const isUntyped = isOpaque(declared) && (content !== undefined || mediaTypes.length === 0);
  const response = {
    ...observed,
    body: isUntyped && observed ? observed.body : declared,
    headers: headers.size > 0 ? [...headers.keys()] : (observed?.headers ?? []),
  };
  const isBlind = isUntyped && !observed;
  const items =
    hints?.items ?? (isBlind ? (declared.type === 'array' ? [] : ['data']) : findItems(response.body, operation));
  const candidates = candidatesOf(operation);
  const found = items && inferPaging(candidates, findReports(response), hints, items.length === 0);
  const paged =
    found ?? (items && !isUntyped && isCollection(operation, surroundings) ? unpaged(candidates) : undefined);
  if (!items || !paged) return undefined;
  const row = isBlind ? STAND_IN_ROW : (response.body.at(items)?.items ?? declared);
  const { gaps, ...described } = describeRows(
    operation,
    surroundings,
    row,
    candidates.filter((each) => !paged.claimed.includes(each)),
    isUntyped,
  );
  const isVague = isTotalVague(findReports(response), response) && paged.paging.style !== 'none';
  const settings: XList = {
    items: `$response.body${items.length > 0 ? `#${formatPointer(items)}` : ''}`,
    ...described,
    paging: paged.paging,
    assumed: [
      ...(described.assumed ?? []),
      ...(isVague ? ['total' as const] : []),
      ...(isBlind ? ['envelope' as const] : []),
    ],
    guessed: true,
  };
  return {
    operation,
    settings,
    gaps: isBlind ? [UNTYPED] : [...gaps, ...(isVague ? [VAGUE_TOTAL] : [])],
    observations: [],
    isUntyped,
  };
}

/** A POST counts only when its name says that it reads, since the checker will send it. */
function isRead({ method, path, id, success }: Operation): boolean {
  const isSearch =
    /[/:._-](search|query|list|filter|find)\/?$/i.test(path) || /^(search|query|list|find)([A-Z_-]|$)/.test(id);
  return method === 'GET' || (method === 'POST' && isSearch && success.status === 200);
}

/** Whether the schema leaves the rows undescribed. */
function isOpaque(schema: Schema): boolean {
  return schema.member.isOpen && schema.member.choices.length === 0;
}

/** A list without paging matters when rows can be added to it or fetched from it. */
function isCollection({ path, method, parameters }: Operation, { operations }: Surroundings): boolean {
  const base = path.replace(/\/$/, '');
  const isItem = (other: Operation): boolean =>
    other.method === 'GET' && other.path.replace(/\/\{[^}]+\}\/?$/, '') === base && other.path !== path;
  // One that must be told which rows to return is a batch lookup.
  const isLookup = parameters.some((parameter) => parameter.in === 'query' && parameter.required);
  return (
    method === 'GET' &&
    !isLookup &&
    operations.some((other) => isItem(other) || (other.method === 'POST' && other.path === path && other.body))
  );
}

function unpaged(candidates: Candidate[]): InferredPaging {
  const limit = candidates.find(({ name }) => name === 'limit');
  return { paging: { style: 'none', size: limit && { param: limit.reference } }, claimed: limit ? [limit] : [] };
}

function describeRows(
  operation: Operation,
  { operations }: Surroundings,
  row: Schema,
  inputs: Candidate[],
  isUntyped: boolean,
): XList & Pick<Draft, 'gaps'> {
  const fields = fieldsOf(row);
  const key = inferKey(fields, operation, row.name, operations);
  const { sort, aliases, assumed, claimed, gap } = inferSort(
    inputs,
    fields,
    candidatesOf(operation).some(({ name }) => name === 'size'),
  );
  const filterInputs = inputs.filter((each) => !claimed.includes(each));
  const filters = inferFilters(filterInputs, fields, key);
  const unexplained = filterInputs
    .filter(({ reference, schema }) => !(reference in filters) && schema.type !== 'object')
    .map(({ name }) => name);
  const gaps = [
    key ? undefined : 'No field looks like a key, so rows are told apart by their content.',
    gap,
    unexplained.length > 0
      ? `Not understood as filters: ${unexplained.slice(0, 8).join(', ')}${unexplained.length > 8 ? ', …' : '.'}`
      : undefined,
  ];
  return {
    key: key?.name,
    collection: row.name ? undefined : subjectOf(operation.path) || undefined,
    fields: { ...(isUntyped && typesOf(fields)), ...aliases },
    sort,
    filters,
    assumed,
    gaps: gaps.filter((each) => each !== undefined),
  };
}

function typesOf(fields: Field[]): Record<string, XField> {
  return Object.fromEntries(fields.filter(({ many }) => !many).map(({ name, type }) => [name, { type }]));
}

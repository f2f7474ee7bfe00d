import { isDefined } from '../../query/collections.ts';
import { isObject, type JsonObject } from '../../query/json.ts';
import { singular } from '../../query/words.ts';
import { ASSUMED_MARK } from '../assumed-body.ts';
import type { Operation } from '../model.ts';
import { asBareRows, successExamples } from '../operations.ts';
import { schemaOf } from '../schema/from-samples.ts';
import { Schema } from '../schema/schema.ts';
import { findReports } from './envelope.ts';
import { findItems, findPagedItems } from './items.ts';
import { plain, subjectOf } from './names.ts';
import type { ResponseShape } from './shape.ts';

const SCALAR_FIELD = 'value';
export const STAND_IN_ROW = new Schema({}, { properties: { id: { type: 'integer' }, name: { type: 'string' } } });

/** A success response, and the rows in it. */
export interface Rows extends ResponseShape {
  /** With its body corrected, if it is misdeclared. */
  operation: Operation;
  items: string[];
  row: Schema;
  /** Rows are plain values, and this names their one field. */
  scalar?: string;
  /** The schema does not describe the rows. */
  isUntyped: boolean;
  /** Nor has an example or a server shown them. */
  isBlind: boolean;
  /** The schema shows one row, or an array of arrays, for what must be an array of rows. */
  isMisdeclared: boolean;
}

export interface Evidence {
  document: JsonObject;
  /** Its parameters say that it pages. */
  isPaged: boolean;
  /** Where an extension says that the rows are. */
  items?: string[];
  observed?: ResponseShape;
}

/** Believes the schema; where that is silent, a server; and then the examples. */
export function findRows(operation: Operation, evidence: Evidence): Rows | undefined {
  const { document, observed, isPaged } = evidence;
  const { content, headers, mediaTypes } = operation.success;
  if (!content && mediaTypes.length > 0 && !evidence.items) return undefined;
  const declared = content?.schema ?? new Schema({});
  const shown = observed?.body ?? exampleOf(operation, document);
  const common = {
    ...observed,
    operation,
    headers: headers.size > 0 ? [...headers.keys()] : (observed?.headers ?? []),
    isBlind: false,
    isMisdeclared: declared.isMarked(ASSUMED_MARK),
  };
  if (declared.member.isOpen && declared.member.choices.length === 0) return untypedRows(common, shown, evidence);
  const typed = locate(declared, operation, evidence);
  if (typed) return { ...common, ...typed, ...describedRow(typed, shown) };
  if (!isPaged) return undefined;
  if (showsBareRows(declared, operation))
    return findRows(asBareRows(document, operation), { ...evidence, isPaged: false });
  return declared.isMarked('additionalProperties') ? untypedRows(common, shown, evidence) : undefined;
}

function untypedRows(
  common: Omit<Rows, keyof Located | 'isUntyped'>,
  shown: Schema | undefined,
  evidence: Evidence,
): Rows | undefined {
  const seen = shown && locate(shown, common.operation, evidence);
  if (seen || evidence.observed) return seen && { ...common, ...seen, isUntyped: true };
  const body = common.operation.success.content?.schema ?? new Schema({});
  const items = evidence.items ?? (body.type === 'array' ? [] : ['data']);
  return { ...common, body, items, row: STAND_IN_ROW, isUntyped: true, isBlind: true };
}

type Located = Pick<Rows, 'body' | 'items' | 'row' | 'scalar'>;

/** Of a union, an envelope says more than a bare array, and is what a server sends when it is asked for a page. */
function locate(schema: Schema, operation: Operation, { isPaged, items: given }: Evidence): Located | undefined {
  const branches = schema.properties.size > 0 ? [] : schema.choices;
  const [envelopes, arrays] = [false, true].map((isArray) =>
    branches.filter(({ type }) => (type === 'array') === isArray),
  );
  const bodies = branches.length > 0 ? [envelopes, arrays].flat().filter(isDefined) : [schema];
  for (const body of bodies) {
    const items = given ?? findItems(body, operation) ?? (isPaged ? findPagedItems(body, operation) : undefined);
    if (items) return { body, items, ...rowOf(body.at(items)?.items ?? STAND_IN_ROW) };
  }
  return undefined;
}

function rowOf(item: Schema): Pick<Rows, 'row' | 'scalar'> {
  if (!item.fieldType) return { row: withSharedFields(item) };
  return {
    scalar: SCALAR_FIELD,
    row: new Schema(item.document, { properties: { [SCALAR_FIELD]: { allOf: item.nodes } } }),
  };
}

/** Rows of several kinds can be keyed, sorted and filtered by what all kinds have. */
function withSharedFields(row: Schema): Schema {
  const [first, ...others] = row.choices;
  if (!first) return row;
  const shared = [...first.properties].filter(([name, { type }]) =>
    others.every((other) => other.properties.has(name) && other.properties.get(name)?.type === type),
  );
  const properties = Object.fromEntries(shared.map(([name, { nodes }]) => [name, { allOf: nodes }]));
  return new Schema(row.document, ...row.nodes, { properties });
}

/** An envelope may be described while its rows are not. */
function describedRow({ items, row }: Located, shown: Schema | undefined): Pick<Rows, 'row' | 'isUntyped'> {
  const seen = row.isOpen && row.choices.length === 0 ? shown?.at(items)?.items : undefined;
  return seen?.properties.size ? { row: seen, isUntyped: true } : { row, isUntyped: false };
}

/** The shape of the examples of a success, leaving out those that its schema rules out. */
export function exampleOf(operation: Operation, document: JsonObject): Schema | undefined {
  const type = operation.success.content?.schema.type;
  const fitting = successExamples(document, operation).filter((example) =>
    Array.isArray(example) ? type !== 'object' : isObject(example) && type !== 'array',
  );
  return fitting.length > 0 ? new Schema({}, schemaOf(fitting)) : undefined;
}

/** Annotations often name the type of one row, or wrap a type that is an array already. */
function showsBareRows(body: Schema, { path }: Operation): boolean {
  if (body.type === 'array') return body.items.type === 'array' && body.items.items.properties.size > 0;
  const subject = plain(subjectOf(path));
  const isPart = /s\/([a-z]+ed|public|visible|popular|recent|latest)\/?$/.test(path);
  const isOfMany =
    !/\}\/?$/.test(path) && (isPart || singular(subject) !== subject || plain(body.name ?? '') === subject);
  const { total, next, cursor, pages, hasMore } = findReports({ body, headers: [] });
  const fields = [...body.properties.values()].filter(({ fieldType }) => fieldType);
  const isEnvelope = [total, next, cursor, pages, hasMore].some(isDefined) || body.isMarked('additionalProperties');
  return isOfMany && fields.length > 1 && !isEnvelope;
}

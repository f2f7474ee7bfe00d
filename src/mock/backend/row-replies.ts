import type { Request } from 'express';
import { cached } from '../../contract/cached.ts';
import type { ListOperation, Operation } from '../../contract/model.ts';
import { pathParameters, type RowOperation } from '../../contract/resources.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { formatPath } from '../../contract/wire/write.ts';
import { asObject, isObject, type JsonObject, withIn } from '../../query/json.ts';
import { isScalar, type Row, readField } from '../../query/row.ts';
import type { OperationResult } from '../../server/handlers.ts';
import type { Database } from '../database.ts';
import { shownAs } from '../details.ts';
import { type Embedding, embeddingsOf } from '../relations/embeddings.ts';
import { embeddingLink } from '../relations/links.ts';
import { madeUpBody } from '../rows/bodies.ts';
import { withRequired } from '../writes/completion.ts';
import { fitting } from './sent-fields.ts';

export type Showing = Pick<RowOperation, 'operation' | 'list' | 'responsePath'>;

/** Holds what was sent for a row and no list shows. JSON leaves a symbol out, and a copy of the row keeps it. */
export const UNLISTED = Symbol('unlisted');

export function unlistedOf(row: Row): JsonObject {
  return asObject(Reflect.get(row, UNLISTED));
}

export function replyWith(showing: Showing, row: Row, database: Database): OperationResult {
  const {
    operation: { success },
    list,
    responsePath,
  } = showing;
  if (!success.content || success.status === 204) return {};
  const { schema } = success.content;
  if (!responsePath) return { body: madeUpBody(schema) };
  const own = schema.at(responsePath);
  const show = shownAs(database.collection(list.collection), own && !own.isOpen ? own : list.row);
  const sent = own && !own.isOpen && fitting(unlistedOf(row), own);
  const shown = sent ? fitted({ ...sent, ...show(detailed({ ...sent, ...row }, showing, database)) }, own) : show(row);
  return { body: withIn(madeUpBody(schema, [responsePath]), responsePath, shown) };
}

/** A row on its own may have more fields than a listed row, or fewer, or some in another form. */
function fitted(row: Row, schema: Schema): Row {
  const validate = validatorFor(schema);
  const whole = withRequired(row, schema);
  if (!validate(whole)) return whole;
  const trimmed = withRequired(fitting(row, schema), schema);
  // Some schemas allow nothing at all, and then the whole row is of more use.
  return validate(trimmed) ? whole : trimmed;
}

const detailsIn = cached((database: Database) =>
  cached(({ operation, list, responsePath }: Showing): Embedding[] => {
    const own = responsePath && operation.success.content?.schema.at(responsePath);
    const { relations, collections } = database;
    const collection = database.collection(list.collection);
    const all = own ? embeddingsOf(collection, relations.targets, collections, own) : [];
    return all.filter(
      ({ name, reference, inverse }) => (reference || inverse) && !collection.main.row.properties.has(name),
    );
  }),
);

/** The rows that a response embeds and the stored row does not, as where the user gave it: a team's `heroes`. */
export function detailsOf(showing: Showing, database: Database): Embedding[] {
  return detailsIn(database)(showing);
}

export function detailed(row: Row, showing: Showing, database: Database): Row {
  const copy = { ...row };
  const collection = database.collection(showing.list.collection);
  for (const embedding of detailsOf(showing, database)) {
    // What was sent for such a row is all that is known of it.
    if (!embedding.inverse && isObject(unlistedOf(row)[embedding.name])) continue;
    embeddingLink(embedding, collection).filler(database.store(embedding.target.name).rows)(copy);
  }
  return copy;
}

/** Where a new row can be fetched, below the same base path as the request. */
export function locationOf(
  row: Row,
  { operation, list }: Showing,
  plain: RowOperation[],
  request: Request,
  path: JsonObject,
): string | undefined {
  const here = (request.baseUrl + request.path).replace(/\/$/, '');
  const { operation: read, address } = readOf(list, plain) ?? {};
  const key = readField(row, address?.field.path ?? list.key[0]?.path ?? '');
  if (!isScalar(key) || /^\.{0,2}$/.test(String(key))) return undefined;
  if (!read || !address) return `${here}/${encodeURIComponent(String(key))}`;
  const base = here.split('/').slice(0, 1 - operation.path.replace(/\/$/, '').split('/').length);
  const given = pathParameters(operation.path).map((name) => path[name]);
  const values = pathParameters(read.path).map((name, index) => [
    name,
    name === address.parameter ? key : given[index],
  ]);
  return base.join('/') + formatPath(read, Object.fromEntries(values));
}

/** Below the list itself, or else at the top: a row that is created under its parent is often read there. */
function readOf(list: ListOperation, plain: RowOperation[]): RowOperation | undefined {
  const reads = plain.filter(({ action, list: { collection } }) => action === 'read' && collection === list.collection);
  const depthOf = ({ path }: Operation): number => pathParameters(path).length;
  const isBelow = (read: RowOperation): boolean => read.list === list && depthOf(read.operation) === depthOf(list) + 1;
  return reads.find(isBelow) ?? reads.find(({ operation }) => depthOf(operation) === 1);
}

import type { RowOperation } from '../contract/resources.ts';
import { withoutMarked } from '../contract/schema/marks.ts';
import type { Schema } from '../contract/schema/schema.ts';
import { validatorFor } from '../contract/schema/validator.ts';
import { parseValue } from '../dialects/value.ts';
import { asObject, getIn, isObject, type JsonObject, withIn } from '../query/json.ts';
import { type Row, readField } from '../query/row.ts';
import { publicView } from '../server/envelope.ts';
import type { HandlerContext, OperationHandler, OperationResult } from '../server/handlers.ts';
import type { Database } from './database.ts';
import { madeUpBody } from './rows/bodies.ts';
import { deleteRow, insertRow, updateRow } from './writes.ts';

/** Reads, creates, updates or deletes one row, so that the lists show it. */
export function rowHandler(described: RowOperation, database: Database): OperationHandler {
  const { list, action, address } = described;
  return (context) => {
    if (!address)
      return created(described, insertRow(database, list.collection, fieldsOf(described, context)), context);
    const row = database.mustFind(list.collection, address.field, context.params.path[address.parameter]);
    if (action === 'update')
      return respond(described, updateRow(database, list.collection, row, fieldsOf(described, context)));
    if (action === 'delete') deleteRow(database, list.collection, row);
    return respond(described, row);
  };
}

/** What a request says about the row: its path's scope, and those fields of its body that rows have in the same form. */
function fieldsOf({ list, requestPath, address }: RowOperation, { body, params }: HandlerContext): JsonObject {
  const isKeyChange = (name: string): boolean => address !== undefined && list.key.some(({ path }) => path === name);
  const sent = Object.entries(
    fitting(asObject(withoutMarked(getIn(body, requestPath), list.row, 'response')), list.row),
  );
  // No response shows a hidden field, but filters look at it.
  const hidden = Object.entries(asObject(getIn(body, requestPath))).filter(([name]) => list.fields.get(name)?.hidden);
  const given = Object.fromEntries([...sent, ...hidden].filter(([name]) => !isKeyChange(name)));
  const scopes = list.filtering.options.filter(({ slot, op }) => slot?.in === 'path' && op === 'eq');
  return scopes.reduce((fields, { label, type, fields: [field] }) => {
    const value = parseValue(params.path[label], type);
    return field && value !== undefined ? asObject(withIn(fields, field.path.split('.'), value)) : fields;
  }, given);
}

function fitting(fields: JsonObject, schema: Schema): JsonObject {
  const entries = Object.entries(fields).flatMap(([name, value]) => {
    const property = schema.at([name]);
    if (!property) return [];
    if (!validatorFor(property)(value)) return [[name, value]];
    return isObject(value) && property.type === 'object' ? [[name, fitting(value, property)]] : [];
  });
  return Object.fromEntries(entries);
}

function created(described: RowOperation, row: Row, { request }: HandlerContext): OperationResult {
  const key = readField(row, described.list.key[0]?.path ?? '');
  const location = `${request.path.replace(/\/$/, '')}/${encodeURIComponent(String(key))}`;
  return { ...respond(described, row), headers: key === undefined ? {} : { location } };
}

function respond({ operation: { success }, list, responsePath }: RowOperation, row: Row): OperationResult {
  if (!success.content || success.status === 204) return {};
  const { schema } = success.content;
  if (!responsePath) return { body: madeUpBody(schema) };
  // A row on its own may have required fields that a listed row lacks.
  const own = schema.at(responsePath);
  const extra =
    own &&
    madeUpBody(
      own,
      Object.keys(row).map((name) => [name]),
    );
  return {
    body: withIn(madeUpBody(schema, [responsePath]), responsePath, { ...publicView(list)(row), ...asObject(extra) }),
  };
}

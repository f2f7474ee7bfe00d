import type { Contract, ListOperation } from '../contract/model.ts';
import { findRowOperations, type RowOperation } from '../contract/resources.ts';
import { parseValue } from '../dialects/value.ts';
import { withIn } from '../query/json.ts';
import type { Field, Row } from '../query/row.ts';
import { publicView } from '../server/envelope.ts';
import { HttpError } from '../server/errors.ts';
import type { ListHandler, OperationHandler } from '../server/handlers.ts';
import type { Implementation } from '../server/router.ts';
import type { Database } from './database.ts';

/** Handlers that answer from the mock's rows. */
export function mockHandlers(contract: Contract, database: Database): Implementation {
  const rowOperations = findRowOperations(contract).filter(({ action }) => action === 'read');
  return {
    lists: new Map(contract.lists.map((list) => [list.id, listHandler(list, database)])),
    others: new Map(rowOperations.map((each) => [each.operation.id, rowHandler(each, database)])),
  };
}

function listHandler(list: ListOperation, database: Database): ListHandler {
  const scopes = list.filtering.options.filter((option) => option.slot?.in === 'path');
  return (query, { params }) => {
    for (const { label, fields } of scopes) {
      const parent = fields[0]?.references;
      const key = parent && database.collection(parent).main.key[0];
      if (key) mustFind(database, parent, key, params.path[label]);
    }
    return database.store(list.collection).list(query);
  };
}

function rowHandler({ list, address, responsePath = [] }: RowOperation, database: Database): OperationHandler {
  return ({ params }) => {
    const row = address ? mustFind(database, list.collection, address.field, params.path[address.parameter]) : {};
    return { body: withIn(undefined, responsePath, publicView(list)(row)) };
  };
}

export function mustFind(database: Database, collection: string, field: Field, raw: unknown): Row {
  const value = parseValue(raw, field.type);
  const row = value === undefined ? undefined : database.find(collection, [field], [value]);
  if (!row) throw new HttpError(404, `No row of ${collection} has the ${field.name} ${String(raw)}`);
  return row;
}

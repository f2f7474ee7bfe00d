import type { Contract } from '../../contract/model.ts';
import { type RowOperation, rowPathIn } from '../../contract/resources.ts';
import { withoutMarked } from '../../contract/schema/marks.ts';
import { asObject, getIn, type JsonObject } from '../../query/json.ts';
import type { Row } from '../../query/row.ts';
import { HttpError } from '../../server/errors.ts';
import type { HandlerContext, OperationHandler, OperationResult } from '../../server/handlers.ts';
import type { Database } from '../database.ts';
import { withDefaults } from '../writes/completion.ts';
import { deleteRow } from '../writes/index.ts';
import type { RowAction } from './actions.ts';
import { ownersOf, rowAt, scopeOf } from './addresses.ts';
import { appointed, dismissed, effectOf, placed, uploaded } from './effects.ts';
import { withFilesDescribed } from './forms.ts';
import { locationOf, replyWith, type Showing } from './row-replies.ts';
import { create, update } from './row-writes.ts';
import { fitting } from './sent-fields.ts';

interface Backend {
  database: Database;
  contract: Contract;
  /** All operations on one row. */
  plain: RowOperation[];
}

/** Reads, creates, updates or deletes one row, so that the lists show it. */
export function rowHandler(described: RowOperation, backend: Backend): OperationHandler {
  const { database } = backend;
  const { operation, list, action, address, requestPath } = described;
  if (!address) return (context) => answerCreate(described, backend, context);
  return ({ params, body }) => {
    const row = rowAt(database, { ...address, list }, params.path, scopeOf(list, operation, params.path));
    const updated = action === 'update' && update(described, database, row, keptOf(body, requestPath, described));
    if (action === 'delete') deleteRow(database, list.collection, row);
    return replyWith(described, updated || row, database);
  };
}

/** Answers with the row that is acted on, changed as far as the verb and the body tell. */
export function actionHandler(action: RowAction, database: Database): OperationHandler {
  const { operation, list, address, verb } = action;
  const requestPath = (operation.body && rowPathIn(operation.body.schema, list.row, true)) ?? [];
  const part = action.isPartial ? operation.success.content?.schema.at(action.responsePath) : undefined;
  const reply = (row: Row): OperationResult => replyWith(action, part ? fitting(row, part) : row, database);
  return ({ params, body }) => {
    const row = address ? rowAt(database, address, params.path) : database.store(list.collection).rows[0];
    if (!row) throw new HttpError(404, `${list.collection} has no rows`);
    if (operation.method === 'GET') return reply(row);
    const collection = database.collection(list.collection);
    const deed = operation.method === 'DELETE' ? `un${verb}` : verb;
    const [sent, emptied] = [keptOf(body, requestPath, action), dismissed(deed, collection)];
    const effect = {
      ...effectOf(deed, collection),
      ...uploaded(body, verb, collection),
      ...appointed(sent, deed, collection, database.relations.embeddingsOf(collection)),
    };
    // Some frameworks answer every POST with 201. Where the verb says nothing of this row, as `fork`, it has made another.
    if (operation.success.status === 201 && Object.keys({ ...effect, ...emptied }).length === 0) return reply(row);
    return reply(update(action, database, row, { ...effect, ...placed(sent, operation, verb, collection) }, emptied));
  };
}

function answerCreate(
  described: RowOperation,
  { database, contract, plain }: Backend,
  { params, body, request }: HandlerContext,
): OperationResult {
  const { operation, list, requestPath } = described;
  const told = withFilesDescribed(body, list.row);
  const whole = operation.body ? withDefaults(asObject(told), operation.body.schema) : told;
  const owners = ownersOf(operation, database.collection(list.collection), params.path, contract, database);
  const pins = [...owners, ...scopeOf(list, operation, params.path)];
  const row = create(described, database, keptOf(whole, requestPath, described), pins);
  const location = locationOf(row, described, plain, request, params.path);
  return { ...replyWith(described, row, database), headers: location === undefined ? {} : { location } };
}

/**
 * The row in a body, without what is `writeOnly` there, or is the server's to set.
 * No response shows a hidden field, but filters look at it.
 */
function keptOf(sent: unknown, path: string[], { operation, list }: Showing): JsonObject {
  const body = withFilesDescribed(sent, list.row);
  const hidden = Object.entries(asObject(getIn(body, path))).filter(([name]) => list.fields.get(name)?.hidden);
  const shown = asObject(getIn(withoutMarked(body, operation.body?.schema, 'response'), path));
  const isServers = (name: string): boolean | undefined =>
    (operation.body?.schema.at(path)?.properties.get(name) ?? list.row.properties.get(name))?.isMarked('readOnly');
  return Object.fromEntries([...Object.entries(shown).filter(([name]) => !isServers(name)), ...hidden]);
}

import type { Contract } from '../../contract/model.ts';
import { type RowOperation, rowPathIn } from '../../contract/resources.ts';
import { withoutMarked } from '../../contract/schema/marks.ts';
import { asObject, getIn, type JsonObject, withIn } from '../../query/json.ts';
import { type Row, readField } from '../../query/row.ts';
import { HttpError } from '../../server/errors.ts';
import type { HandlerContext, OperationHandler, OperationResult } from '../../server/handlers.ts';
import type { Database } from '../database.ts';
import { withDefaults } from '../writes/completion.ts';
import { createRow, deleteRow, updateRow } from '../writes/index.ts';
import type { RowAction } from './actions.ts';
import { ownersOf, rowAt, scopeOf } from './addresses.ts';
import { effectOf, placed, uploaded } from './effects.ts';
import { withFilesDescribed } from './forms.ts';
import { locationOf, replyWith, type Showing, UNLISTED, unlistedOf } from './row-replies.ts';
import { fitting, sentFields } from './sent-fields.ts';

const MAKER = /^(author|creator|reporter|uploader|owner|user|(creat|upload|submitt|post|add|request)ed_?by)(_?id)?$/i;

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
  if (!address) return (context) => create(described, backend, context);
  return ({ params, body }) => {
    const row = rowAt(database, { ...address, list }, params.path, scopeOf(list, operation, params.path));
    if (action === 'update')
      return replyWith(described, update(described, database, row, keptOf(body, requestPath, described)));
    if (action === 'delete') deleteRow(database, list.collection, row);
    return replyWith(described, row);
  };
}

/** Answers with the row that is acted on, changed as far as the verb and the body tell. */
export function actionHandler(action: RowAction, database: Database): OperationHandler {
  const { operation, list, address, verb } = action;
  const requestPath = (operation.body && rowPathIn(operation.body.schema, list.row, true)) ?? [];
  const part = action.isPartial ? operation.success.content?.schema.at(action.responsePath) : undefined;
  const reply = (row: Row): OperationResult => replyWith(action, part ? fitting(row, part) : row);
  return ({ params, body }) => {
    const row = address ? rowAt(database, address, params.path) : database.store(list.collection).rows[0];
    if (!row) throw new HttpError(404, `${list.collection} has no rows`);
    if (operation.method === 'GET') return reply(row);
    const collection = database.collection(list.collection);
    const effect = {
      ...effectOf(operation.method === 'DELETE' ? `un${verb}` : verb, collection),
      ...uploaded(body, verb, collection),
    };
    // Some frameworks answer every POST with 201. Where the verb says nothing of this row, as `fork`, it has made another.
    if (operation.success.status === 201 && Object.keys(effect).length === 0) return reply(row);
    const told = placed(keptOf(body, requestPath, action), operation, verb, collection);
    return reply(update(action, database, row, { ...effect, ...told }));
  };
}

function create(
  described: RowOperation,
  { database, contract, plain }: Backend,
  { params, body, request }: HandlerContext,
): ReturnType<OperationHandler> {
  const { operation, list, requestPath } = described;
  const told = withFilesDescribed(body, list.row);
  const whole = operation.body ? withDefaults(asObject(told), operation.body.schema) : told;
  const sent = keptOf(whole, requestPath, described);
  const fields = {
    ...madeByCaller(described, database),
    ...sentFields(sent, database.collection(list.collection), database),
  };
  const owners = ownersOf(operation, database.collection(list.collection), params.path, contract, database);
  const scoped = [...owners, ...scopeOf(list, operation, params.path)].reduce(
    (all, [field, value]) => asObject(withIn(all, field.path.split('.'), value)),
    fields,
  );
  const row = createRow(database, list.collection, { ...scoped, [UNLISTED]: sent });
  const location = locationOf(row, described, plain, request, params.path);
  return { ...replyWith(described, row), headers: location === undefined ? {} : { location } };
}

/** The row in a body, without what is `writeOnly` there. No response shows a hidden field, but filters look at it. */
function keptOf(sent: unknown, path: string[], { operation, list }: Showing): JsonObject {
  const body = withFilesDescribed(sent, list.row);
  const hidden = Object.entries(asObject(getIn(body, path))).filter(([name]) => list.fields.get(name)?.hidden);
  const shown = getIn(withoutMarked(body, operation.body?.schema, 'response'), path);
  return { ...asObject(shown), ...Object.fromEntries(hidden) };
}

/** A server knows who wrote a row without being told. */
function madeByCaller({ list }: Showing, database: Database): JsonObject {
  const { people } = database.relations.targets;
  const collection = database.collection(list.collection);
  const pointing = [
    ...[...collection.fields.values()].filter(({ references }) => references === people?.name).map(({ path }) => path),
    ...database.relations
      .embeddingsOf(collection)
      .filter(({ target }) => target === people)
      .map(({ name }) => name),
  ];
  const names = pointing.filter(
    (name) => MAKER.test(name) && (list.row.required.includes(name) || list.row.at([name])?.isMarked('readOnly')),
  );
  const [me] = people && names.length > 0 ? database.store(people.name).rows : [];
  const key = me && readField(me, people?.main.key[0]?.path ?? '');
  return key === undefined
    ? {}
    : sentFields(Object.fromEntries(names.map((name) => [name, key])), collection, database);
}

function update({ list }: Showing, database: Database, row: Row, sent: JsonObject): Row {
  const fields = sentFields(sent, database.collection(list.collection), database);
  for (const { path } of list.key) delete fields[path];
  const unlisted = { ...unlistedOf(row), ...sent };
  return updateRow(database, list.collection, row, { ...fields, [UNLISTED]: unlisted });
}

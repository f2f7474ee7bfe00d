import { subjectOf } from '../../contract/infer/names.ts';
import type { Contract, ListOperation, Operation } from '../../contract/model.ts';
import { findRowOperations } from '../../contract/resources.ts';
import type { Filter } from '../../query/filter.ts';
import type { JsonObject } from '../../query/json.ts';
import type { ListHandler, OperationHandler } from '../../server/handlers.ts';
import type { Implementation } from '../../server/router.ts';
import type { Database } from '../database.ts';
import { summariser } from '../details.ts';
import { actionOf } from './actions.ts';
import { type Address, ownersOf, type Pin, parentsOf, rowAt, scopeOf } from './addresses.ts';
import { type Enveloper, enveloper } from './envelopes.ts';
import { actionHandler, rowHandler } from './row-handlers.ts';
import { subsetHandler } from './subsets.ts';

/** Handlers that answer from the mock's rows. */
export function mockHandlers(contract: Contract, database: Database): Implementation {
  const { targets } = database.relations;
  // `/playlists/{id}` is about the rows of `/me/playlists`.
  const plain = findRowOperations(contract, (base) =>
    base.includes('{') ? undefined : targets.named(subjectOf(base))?.main,
  );
  const handlers = new Map(plain.map((each) => [each.operation.id, rowHandler(each, { database, contract, plain })]));
  const lists = new Map(contract.lists.map((list) => [list.id, listHandler(list, contract, database)]));
  const handlerOf = (operation: Operation): OperationHandler | undefined => {
    const action = actionOf(operation, contract, targets.people);
    return action ? actionHandler(action, database) : subsetHandler(operation, contract, database);
  };
  const others = contract.operations.flatMap((operation): [string, OperationHandler][] => {
    const handler = lists.has(operation.id) ? undefined : (handlers.get(operation.id) ?? handlerOf(operation));
    if (!handler) return [];
    const underParents: OperationHandler = (context) => {
      assertParents(operation, context.params.path, contract, database);
      return handler(context);
    };
    return [[operation.id, underParents]];
  });
  return { lists, others: new Map(others) };
}

/** Prism cannot know that there is nothing to add to, or to act on. */
export function parentsVeto(contract: Contract, database: Database): (operation: Operation, path: JsonObject) => void {
  return (operation, path) => {
    if (operation.method === 'POST') assertParents(operation, path, contract, database);
  };
}

/** @throws HttpError 404 if a row that the path names on the way does not exist */
function assertParents(operation: Operation, path: JsonObject, contract: Contract, database: Database): void {
  const parents = parentsOf(operation, contract);
  const real = parents.filter((parent) => !isExample(operation, parent, path));
  // No row belongs to a parent that is only the document's example.
  const scopeFor = ({ list }: Address): Pin[] => (real.length < parents.length ? [] : scopeOf(list, operation, path));
  for (const parent of real) rowAt(database, parent, path, scopeFor(parent));
}

/** What the document shows as a request should work. */
function isExample({ parameters }: Operation, { parameter }: Address, path: JsonObject): boolean {
  const { example, schema } = parameters.find((each) => each.in === 'path' && each.name === parameter) ?? {};
  const shown = example ?? schema?.get('example');
  return shown !== undefined && String(shown) === String(path[parameter]);
}

/** The parents that `x-list` names, wherever in the path they stand. */
function referencedParents({ filtering }: ListOperation, database: Database): Address[] {
  return filtering.options.flatMap(({ slot, label, fields }) => {
    const list = slot?.in === 'path' ? database.collections.get(fields[0]?.references ?? '')?.main : undefined;
    return list?.key[0] ? [{ parameter: label, list, field: list.key[0] }] : [];
  });
}

function listHandler(list: ListOperation, contract: Contract, database: Database): ListHandler {
  const isScoped = list.filtering.options.some(({ slot }) => slot?.in === 'path');
  const summarise = summariser(database.collection(list.collection), list.row);
  let parents: Address[] | undefined;
  let envelopeFor: Enveloper | undefined;
  return (query, { params }) => {
    parents ??= referencedParents(list, database);
    for (const parent of parents) rowAt(database, parent, params.path);
    assertParents(list, params.path, contract, database);
    envelopeFor ??= enveloper(list);
    const owners = isScoped
      ? []
      : ownersOf(list, database.collection(list.collection), params.path, contract, database);
    const within = owners.map(([{ path, type }, key]): Filter => ({ field: path, type, op: 'eq', values: [key] }));
    const filter = within.length > 0 ? { and: [query.filter, ...within] } : query.filter;
    const page = database.store(list.collection).list({ ...query, filter });
    if (summarise) page.rows = page.rows.map(summarise);
    page.envelope = envelopeFor(query, page);
    return page;
  };
}

import { groupBy, isDefined, rankBy } from '../query/collections.ts';
import type { Field } from '../query/row.ts';
import { cached } from './cached.ts';
import type { Contract, ListOperation, Operation } from './model.ts';
import type { Schema } from './schema/schema.ts';

/** An ordinary operation that plainly reads or writes one row of a list's collection. */
export interface RowOperation {
  operation: Operation;
  list: ListOperation;
  action: 'read' | 'create' | 'update' | 'delete';
  /** The path parameter that names the row, and the field that it matches. Absent for `create`. */
  address?: { parameter: string; field: Field };
  /** Where the row stands in the response and request bodies. Absent when they do not hold it. */
  responsePath?: string[];
  requestPath: string[];
}

type ListGuess = (base: string) => ListOperation | undefined;

const ACTIONS: Record<string, RowOperation['action']> = {
  GET: 'read',
  PATCH: 'update',
  PUT: 'update',
  POST: 'update',
  DELETE: 'delete',
};

/** `/things/{id}`, or `/Things({id})` with or without quotes. */
const ROW_PATH = /^(.*)(?:\/|\('?)\{([^}]+)\}(?:\/|\.json|'?\))?$/;

export function pathParameters(path: string): string[] {
  return Array.from(path.matchAll(/\{([^}]+)\}/g), ([, name = '']) => name);
}

/** Paths that differ only in their parameters' names, a trailing slash or `.json`, are the same path. */
function shapeOf(path: string): string {
  return path.replace(/\{[^}]+\}/g, '{}').replace(/(\/|\.json)$/, '');
}

const byShape = cached((lists: ListOperation[]) => groupBy(lists, ({ method, path }) => `${method} ${shapeOf(path)}`));

export function listAt(lists: ListOperation[], path: string): ListOperation | undefined {
  return byShape(lists).get(`GET ${shapeOf(path)}`)?.[0];
}

/** The list that shows the most of a collection. */
export function mainListOf(lists: ListOperation[], collection: string): ListOperation | undefined {
  const candidates = lists.filter((list) => list.collection === collection);
  return rankBy(candidates, (list) => -list.parameters.filter((parameter) => parameter.required).length)[0];
}

/** The field that a path parameter such as `{id}`, `{project_name}` or `{petId}` stands for. */
export function addressField(list: ListOperation, parameter: string): Field | undefined {
  const snake = (name: string): string => name.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();
  const fields = [...list.fields.values()].filter((field) => !field.many && !field.hidden && field.type !== 'boolean');
  const named = fields.find((field) => snake(field.name) === snake(parameter));
  const suffixed = fields.find((field) => snake(parameter).endsWith(`_${snake(field.name)}`));
  return named ?? suffixed ?? (list.key.length === 1 ? list.key[0] : undefined);
}

/** `guess` may name the list for a row's path that has no list above it. */
export function findRowOperations({ operations, lists }: Contract, guess?: ListGuess): RowOperation[] {
  const listIds = new Set(lists.map((list) => list.id));
  const ordinary = operations.filter((operation) => !listIds.has(operation.id));
  return ordinary
    .map((operation) => asCreate(operation, lists) ?? asAddressed(operation, lists, guess))
    .filter(isDefined);
}

const lookupsIn = cached((contract: Contract) =>
  groupBy(
    findRowOperations(contract).filter(({ action }) => action === 'read'),
    ({ list }) => list,
  ),
);

/** `GET /things/{id}` for the list `/things`, if it needs nothing but its path. */
export function rowLookupOf(contract: Contract, list: ListOperation): RowOperation | undefined {
  return lookupsIn(contract)
    .get(list)
    ?.find(({ operation: { path, parameters } }) => {
      const isBelow = shapeOf(path) === `${shapeOf(list.path)}/{}` || pathParameters(path).length === 1;
      return isBelow && parameters.every((each) => each.in !== 'query' || !each.required);
    });
}

function asCreate(operation: Operation, lists: ListOperation[]): RowOperation | undefined {
  const list = operation.method === 'POST' && operation.body ? listAt(lists, operation.path) : undefined;
  return list && { ...bodiesOf(operation, list), action: 'create' };
}

function asAddressed(operation: Operation, lists: ListOperation[], guess?: ListGuess): RowOperation | undefined {
  const [, base = '', parameter] = ROW_PATH.exec(operation.path) ?? [];
  const action = ACTIONS[operation.method];
  if (!parameter || !action || (action === 'update' && !operation.body)) return undefined;
  const list =
    listAt(lists, base) ?? (action === 'read' ? listOfSameRows(operation, lists) : undefined) ?? guess?.(base);
  const field = list && addressField(list, parameter);
  if (!list || !field) return undefined;
  const found = { ...bodiesOf(operation, list), action, address: { parameter, field } };
  // A POST to a row may as well be a command, unless it answers with that row.
  return (action === 'read' || operation.method === 'POST') && !found.responsePath ? undefined : found;
}

/** `GET /plan/{id}` belongs to `/plans` if it answers with the same schema. */
function listOfSameRows({ success: { content } }: Operation, lists: ListOperation[]): ListOperation | undefined {
  const same = content && lists.find(({ row }) => row.name && rowPathIn(content.schema, row, false));
  return same && mainListOf(lists, same.collection);
}

function bodiesOf(operation: Operation, list: ListOperation): Omit<RowOperation, 'action'> {
  const response = operation.success.content?.schema;
  const request = operation.body?.schema;
  return {
    operation,
    list,
    responsePath: response && rowPathIn(response, list.row, true),
    requestPath: (request && rowPathIn(request, list.row, true)) ?? [],
  };
}

/** Finds the row in a body: the body itself, or one property of an envelope. */
export function rowPathIn(body: Schema, row: Schema, byResemblance: boolean): string[] | undefined {
  const isRow = (schema: Schema): boolean => {
    if (schema.name && schema.name === row.name) return true;
    const names = [...schema.properties.keys()];
    const shared = names.filter((name) => row.properties.has(name)).length;
    return byResemblance && shared > 0 && shared * 2 >= Math.min(names.length, row.properties.size);
  };
  if (isRow(body) || (byResemblance && body.isOpen)) return [];
  const wrapper = body.properties.size <= 4 ? [...body.properties].find(([, schema]) => isRow(schema)) : undefined;
  return wrapper && [wrapper[0]];
}

import type { ListOperation, Operation } from '../contract/model.ts';
import { parsePointer } from '../query/json.ts';
import { literal, propertyName, quote } from './syntax.ts';

// How generated code refers to the types that openapi-typescript wrote into schema.ts.

/** openapi-typescript does not know QUERY, so such an operation is shown to it as a POST to a path of its own. */
export function placeInTypes({ path, method }: Operation): [path: string, method: string] {
  return method === 'QUERY' ? [`${path}#query`, 'post'] : [path, method.toLowerCase()];
}

export function operationType(operation: Operation): string {
  const { id } = operation;
  const [path, method] = placeInTypes(operation);
  // openapi-typescript rewrites some characters of an id, but never those of a path.
  if (/^[A-Za-z][\w-]*$/.test(id)) return `operations[${quote(id)}]`;
  return `paths[${quote(path)}][${quote(method)}]`;
}

export function rowType(list: ListOperation, type = operationType(list)): string {
  return `RowAt<Result<${type}>, ${literal(parsePointer(list.items.name))}>`;
}

/** A row as a handler returns it: a plain value is the one field of an object. */
export function storedRowType(list: ListOperation): string {
  return list.scalar === undefined ? rowType(list) : `{ ${propertyName(list.scalar)}: ${rowType(list)} }`;
}

import type { ListOperation, Operation } from '../contract/model.ts';
import { parsePointer } from '../query/json.ts';
import { literal, quote } from './syntax.ts';

// How generated code refers to the types that openapi-typescript wrote into schema.ts.

export function operationType({ id, path, method }: Operation): string {
  // openapi-typescript rewrites some characters of an id, but never those of a path.
  if (/^[A-Za-z][\w-]*$/.test(id)) return `operations[${quote(id)}]`;
  return `paths[${quote(path)}][${quote(method.toLowerCase())}]`;
}

export function rowType(list: ListOperation): string {
  return `RowAt<Result<${operationType(list)}>, ${literal(parsePointer(list.items.name))}>`;
}

import type { JsonObject } from '../query/json.ts';

// OpenAPI allows one operation for each path and method, so some documents tell theirs apart by what follows the
// path: `/rest?method=photos.search`, `/#Action=ListQueues`.
const TAIL = /[?#][^{]*$/;

export function withoutTail(path: string): string {
  return path.replace(TAIL, '');
}

/** The names and values that the tail of a path holds. */
export function tailOf(path: string): [name: string, value: string][] {
  return [...new URLSearchParams(TAIL.exec(path)?.[0].slice(1))];
}

/** A query in a path is always sent, so it is read as required parameters of one value each. A fragment never is. */
export function queryParametersIn(path: string): JsonObject[] {
  return tailOf(path.replace(/#.*/s, '')).map(([name, value]) => ({
    name,
    in: 'query',
    required: true,
    schema: { type: 'string', enum: [value], default: value },
  }));
}

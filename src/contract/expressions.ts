import { formatPointer } from '../query/json.ts';

// The runtime expressions by which `x-list` names a place in a body. https://spec.openapis.org/oas/v3.1.1#runtime-expressions

export function inResponseBody(path: readonly string[]): string {
  return path.length > 0 ? `$response.body#${formatPointer(path)}` : '$response.body';
}

/** The JSON Pointer that an expression ends in. It is empty for a whole body. */
export function pointerOf(expression: string): string {
  const at = expression.indexOf('#');
  return at < 0 ? '' : expression.slice(at + 1).replace(/^\/$/, '');
}

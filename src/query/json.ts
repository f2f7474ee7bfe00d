export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asObject(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** Reads "one or several" as a list. */
export function asArray<T>(value: T | readonly T[] | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value as T];
}

/** https://www.rfc-editor.org/rfc/rfc6901 */
export function parsePointer(pointer: string): string[] {
  const tokens = pointer.split('/').slice(1);
  return pointer.includes('~') ? tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~')) : tokens;
}

export function formatPointer(path: readonly string[]): string {
  return path.map((token) => `/${token.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

export function getIn(root: unknown, path: readonly string[]): unknown {
  let node = root;
  for (const token of path) {
    if (typeof node !== 'object' || node === null || !Object.hasOwn(node, token)) return undefined;
    node = (node as JsonObject)[token];
  }
  return node;
}

/** A copy of `root` with `value` at `path`; `undefined` removes. Computed keys keep `__proto__` an ordinary name. */
export function withIn(root: unknown, path: readonly string[], value: unknown): unknown {
  const [head, ...rest] = path;
  if (head === undefined) return value;
  if (value === undefined && getIn(root, path) === undefined) return root;
  const part = rest.length === 0 ? value : withIn(getIn(root, [head]), rest, value);
  const copy = { ...asObject(root), [head]: part };
  if (part === undefined) delete copy[head];
  return copy;
}

/** JSON text that tells any two values apart, for use as a map key. */
export function fingerprint(value: unknown): string {
  try {
    // Several times quicker without a replacer, which only a bigint needs.
    return JSON.stringify(value) ?? '';
  } catch {
    return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part));
  }
}

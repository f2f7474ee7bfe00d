import { isObject, type JsonObject } from '../../query/json.ts';

/** Calls `visit` on each object, parents first. `path` is reused, so copy it to keep it. */
export function walk(root: unknown, visit: (node: JsonObject, path: readonly string[]) => void): void {
  const path: string[] = [];
  const enter = (node: object): void => {
    if (isObject(node)) visit(node, path);
    for (const key of Object.keys(node)) {
      const child = (node as JsonObject)[key];
      if (typeof child !== 'object' || child === null) continue;
      path.push(key);
      enter(child);
      path.pop();
    }
  };
  if (typeof root === 'object' && root !== null) enter(root);
}

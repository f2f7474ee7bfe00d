import { isObject } from '../../query/json.ts';
import type { XList } from '../x-list.ts';

/** Without the settings that say nothing. */
export function pruned(settings: XList): XList {
  const prune = (node: unknown): unknown => {
    if (!isObject(node)) return Array.isArray(node) && node.length === 0 ? undefined : node;
    const entries = Object.entries(node)
      .map(([name, value]) => [name, prune(value)])
      .filter(([, value]) => value !== undefined);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return prune(settings) as XList;
}

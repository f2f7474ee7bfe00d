import { unique } from '../../query/collections.ts';
import { asObject, getIn, isObject } from '../../query/json.ts';

/** `own` over `base`, at every depth. A null removes a setting. */
export function merge(base: unknown, own: unknown): unknown {
  const value = own === undefined ? base : own;
  if (!isObject(value)) return value;
  const names = unique([...Object.keys(asObject(base)), ...Object.keys(value)]);
  const entries = names.map((name) => [name, merge(getIn(base, [name]), getIn(own, [name]))]);
  return Object.fromEntries(entries.filter(([, setting]) => setting !== null));
}

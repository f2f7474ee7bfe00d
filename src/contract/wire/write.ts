import { bracketPath, type Wire } from '../../dialects/wire.ts';
import { writePairs, writePath, writeSegment } from '../../protocol/parameters.ts';
import { groupBy } from '../../query/collections.ts';
import { isObject, withIn } from '../../query/json.ts';
import type { Operation, Parameter } from '../model.ts';
import { withoutTail } from '../path-query.ts';

/** Whether the wire holds it in another form than the request does: as repeated or bracketed names. */
export function isPacked({ in: place, json, explode, style, schema }: Parameter): boolean {
  return place === 'query' && (json || (!explode && style !== 'deepObject' && schema.isStructured));
}

/** @throws TypeError for a value that cannot stand in a path */
export function formatPath({ path, parameters }: Operation, values: Wire['path']): string {
  const styleOf = (name: string): Parameter | undefined =>
    parameters.find((each) => each.in === 'path' && each.name === name);
  return writePath(withoutTail(path), values, (value, name) => writeSegment(name, value, styleOf(name)));
}

/** With its `?`, and each parameter in its own style. */
export function formatQuery({ parameters }: Pick<Operation, 'parameters'>, query: Wire['query']): string {
  const inQuery = parameters.filter((each) => each.in === 'query');
  const named = (name: string): Parameter | undefined => inQuery.find((each) => each.name === name);
  const ownerOf = (name: string): Parameter | undefined =>
    [named(name), named(bracketPath(name)[0] ?? '')].find((each) => each && isPacked(each));
  // Pairs keep their order, which is the meaning of `sort[a]=asc&sort[b]=desc`.
  const groups = groupBy(query, (pair) => ownerOf(pair[0]) ?? (isObject(pair[1]) ? named(pair[0]) : undefined) ?? pair);
  const pairs = [...groups].flatMap(([owner, own]) =>
    Array.isArray(owner) ? writePairs(...owner, named(owner[0])) : writePairs(owner.name, pack(owner, own), owner),
  );
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

function pack({ name, schema, lists }: Parameter, pairs: Wire['query']): unknown {
  return [...groupBy(pairs, ([each]) => each)].reduce<unknown>((packed, [key, group]) => {
    const path = key === name ? [] : bracketPath(key).slice(1);
    const values = group.map(([, value]) => value);
    const isList =
      values.length > 1 || key.endsWith('[]') || lists?.includes(key) || schema.objectChoice.at(path)?.type === 'array';
    return withIn(packed, path, isList ? values : values[0]);
  }, undefined);
}

export function formatCookies({ parameters }: Operation, cookies: Wire['cookies'] = {}): string[] {
  const styleOf = (name: string): Parameter | undefined =>
    parameters.find((each) => each.in === 'cookie' && each.name === name);
  return Object.entries(cookies).flatMap(([name, value]) =>
    writePairs(name, value, styleOf(name) ?? { style: 'cookie' }),
  );
}

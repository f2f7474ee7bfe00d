import { type Field, isTemporal } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import type { Operation } from '../model.ts';
import { pathParameters } from '../resources.ts';
import { byName, plain, subjectOf } from './names.ts';
import type { Neighbours } from './neighbours.ts';

/** The row field that a name in a request stands for. */
export function fieldNamed(name: string, fields: Field[]): Field | undefined {
  const wanted = plain(name);
  // JSON:API keeps all but the id under `attributes`.
  const spelt = (field: Field): string => plain(field.path.replace(/^attributes\./, ''));
  const time = (field: Field): boolean =>
    isTemporal(field.type) && ['at', 'on', 'time', 'date'].some((suffix) => spelt(field) === wanted + suffix);
  return (
    fields.find(({ path }) => path === name) ?? fields.find((field) => spelt(field) === wanted) ?? fields.find(time)
  );
}

export function inferKey(
  fields: Field[],
  { path }: Operation,
  rowName: string | undefined,
  { lookup }: Neighbours,
): Field | undefined {
  const usable = fields.filter(
    ({ many, type, values }) => !many && !values && (type === 'string' || type === 'integer' || type === 'number'),
  );
  const nouns = [subjectOf(path), rowName ?? ''].map((noun) => plain(singular(noun)));
  const addressedBy = plain(pathParameters(lookup?.path ?? '').at(-1) ?? '');
  const own = [
    'id',
    'uuid',
    'uid',
    'guid',
    'sid',
    'gid',
    ...nouns.map((noun) => `${noun}id`),
    'identifier',
    addressedBy,
    ...nouns.flatMap((noun) => (addressedBy.startsWith(noun) ? [addressedBy.slice(noun.length)] : [])),
    ...nouns.flatMap((noun) => [`${noun}uuid`, `${noun}guid`, `${noun}arn`]),
    'pk',
    'key',
    'slug',
    'sha',
    'arn',
  ];
  const topLevel = usable.filter((field) => !field.path.includes('.'));
  // A row that only wraps a thing, as in `{ added_at, album }` or `{ uri, data }`, is known by that thing.
  const wrapped = usable.filter(
    (field) => /^[^.]+\.id$/.test(field.path) && [...nouns, 'data', 'node'].includes(plain(field.path.slice(0, -3))),
  );
  const resourceName = lookup || /^\/v\d/.test(path) ? byName(topLevel, ['name']) : undefined;
  const sole = fields.length === 1 ? byName(topLevel, ['value']) : undefined;
  // Authors put the key first, but it takes a name like a key's as well.
  const leading = topLevel.find((field) => field === fields[0] && /^([a-z]id|code)$/i.test(field.path));
  return byName(topLevel, own.filter(Boolean)) ?? wrapped[0] ?? leading ?? resourceName ?? sole;
}

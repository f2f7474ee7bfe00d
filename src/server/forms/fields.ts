import { fitsRequest } from '../../contract/schema/plain-value.ts';
import { Schema } from '../../contract/schema/schema.ts';
import { assemble, type Leaf } from '../../contract/wire/typed.ts';
import { parseJson } from '../../protocol/json.ts';
import { InvalidRequest } from '../invalid-request.ts';

/** Empty for a name that the form does not declare. */
export function fieldSchema(form: Schema, name: string): Schema {
  const declared = [form, ...form.choices].map(({ properties }) => properties.get(name)).find(Boolean);
  return declared ?? new Schema(form.document);
}

/** One field of a form, with its schema's types. An object comes as JSON, or under bracketed names. */
export function readFormField(name: string, leaves: Leaf[], schema: Schema): unknown {
  const [[path, only] = []] = leaves.length === 1 ? leaves : [];
  // A browser sends an input that was left blank as empty text, and a ticked box as "on".
  if (path?.length === 0 && only === '' && !fitsRequest('', schema)) return schema.nullable ? null : undefined;
  if (only === 'on' && schema.type === 'boolean') return true;
  if (schema.member.type !== 'object' || leaves.some(([path]) => path.length > 0)) return assemble(leaves, schema);
  try {
    const members = leaves.map(([, text]) => parseJson(text));
    return schema.type === 'array' || members.length > 1 ? members.flat() : members[0];
  } catch {
    throw new InvalidRequest({ path: ['body', name], message: 'is not valid JSON' });
  }
}

/** For a value in which a parser has merged repeated and bracketed names. */
export function leavesOf(value: unknown, path: string[] = []): Leaf[] {
  if (typeof value !== 'object' || value === null) return [[path, String(value)]];
  return Object.entries(value).flatMap(([step, member]) =>
    leavesOf(member, Array.isArray(value) && typeof member === 'string' ? path : [...path, step]),
  );
}

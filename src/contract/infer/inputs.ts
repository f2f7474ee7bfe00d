import { formatPointer } from '../../query/json.ts';
import type { Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';

/** One value that a request can carry. */
export interface Candidate {
  name: string;
  /** How `x-list` refers to it. */
  reference: string;
  schema: Schema;
  description: string;
  required: boolean;
  deprecated: boolean;
}

/** Query parameters, the properties of object parameters, and the fields of a body. */
export function candidatesOf({ parameters, body, method }: Operation): Candidate[] {
  const inQuery = parameters
    .filter((parameter) => parameter.in === 'query')
    .flatMap(({ name, schema, style, explode, description, required, deprecated }) => {
      // Documents often leave out `style: deepObject` on a parameter that is plainly written with brackets.
      const isFlat = style === 'form' && explode && schema.properties.size > 0 && !/^(page|\$?sort)$/.test(name);
      if (isFlat)
        return [...schema.properties].flatMap(([property, inner]) =>
          withBrackets(candidate(property, property, inner, '')),
        );
      const own = candidate(name, name, schema, description);
      return withBrackets({ ...own, required, deprecated: own.deprecated || deprecated });
    });
  const inBody = method !== 'GET' && body ? leavesOf(body.schema, []) : [];
  return [
    ...inQuery,
    ...inBody.map(({ path, leaf }) => candidate(path.at(-1) ?? '', `$request.body#${formatPointer(path)}`, leaf, '')),
  ];
}

function withBrackets(own: Candidate): Candidate[] {
  const nested = leavesOf(own.schema, []).map(({ path, leaf }) => {
    const name = own.name + path.map((part) => `[${part}]`).join('');
    return candidate(name, name, leaf, '');
  });
  return [own, ...nested];
}

function candidate(name: string, reference: string, schema: Schema, text: string): Candidate {
  const description = text || String(schema.get('description') ?? '');
  return {
    name,
    reference,
    schema,
    description,
    required: false,
    deprecated: schema.get('deprecated') === true || /^\W*deprecated/i.test(description),
  };
}

function leavesOf(schema: Schema, path: string[]): { path: string[]; leaf: Schema }[] {
  const object = schema.objectChoice;
  if (path.length === 2 || object.properties.size === 0) return path.length > 0 ? [{ path, leaf: schema }] : [];
  return [...object.properties].flatMap(([name, property]) => leavesOf(property, [...path, name]));
}

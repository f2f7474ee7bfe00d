import { Schema } from '../../contract/schema/schema.ts';
import { rankBy } from '../../query/collections.ts';
import { isObject, type JsonObject } from '../../query/json.ts';

/** Which branch of a `oneOf` or `anyOf` the fields belong to: by their tag, else by their names. Of equals, `usual`. */
function variantIndex({ choices }: Schema, fields: JsonObject, usual = -1): number {
  const fit = (index: number): number => {
    const known = Object.entries(fields).map(([name, value]) => ({
      property: choices[index]?.properties.get(name),
      value,
    }));
    const isRuledOut = known.some(
      ({ property, value }) => property?.values?.length === 1 && property.values[0] !== value,
    );
    return isRuledOut ? -1 : known.filter(({ property }) => property).length + (index === usual ? 0.5 : 0);
  };
  const objects = [...choices.keys()].filter((index) => choices[index]?.properties.size);
  return rankBy(objects, fit)[0] ?? -1;
}

/** The schema with the properties of the branch that the fields belong to. */
export function variantOf(schema: Schema, fields: JsonObject): Schema {
  const variant = schema.choices[variantIndex(schema, fields)];
  return variant ? new Schema(schema.document, ...schema.nodes, ...variant.nodes) : schema;
}

/** https://www.rfc-editor.org/rfc/rfc7396, except that null is a value, and that another variant drops the old one's fields. */
export function merge(old: JsonObject, fields: JsonObject, schema: Schema | undefined): JsonObject {
  const kept = { ...old };
  for (const name of schema ? outgrown(old, fields, schema) : []) delete kept[name];
  const merged = Object.entries(fields).map(([name, value]) => {
    const own = kept[name];
    if (Array.isArray(value) && Array.isArray(own)) return [name, mergeMembers(own, value, schema?.at([name])?.items)];
    return [name, isObject(value) && isObject(own) ? merge(own, value, schema?.at([name])) : value];
  });
  return { ...kept, ...fields, ...Object.fromEntries(merged) };
}

/** A list replaces the old one, but a member with the `id` of an old one changes that. */
function mergeMembers(old: unknown[], members: unknown[], schema: Schema | undefined): unknown[] {
  return members.map((member) => {
    const own = isObject(member) && member.id !== undefined && old.filter(isObject).find(({ id }) => id === member.id);
    return own ? merge(own, member, schema) : member;
  });
}

function outgrown(old: JsonObject, fields: JsonObject, schema: Schema): string[] {
  const was = variantIndex(schema, old);
  const [before, after] = [was, variantIndex(schema, fields, was)].map((index) => schema.choices[index]);
  const fitsBoth = (name: string): boolean =>
    after?.properties.has(name) === true &&
    (after.properties.get(name)?.values?.some((value) => value === old[name]) ?? true);
  return [...(before?.properties.keys() ?? [])].filter((name) => !fitsBoth(name));
}

import type { Schema } from '../contract/schema/schema.ts';

// How much of a schema is made. The objects of a large API embed each other without end, and a row should stay readable.

/** Below this depth only required properties are made. */
export const FULL_DEPTH = 4;
/** An embedded object with more optional objects than this is a union in disguise, of which a row has one at most. */
const CROWD = 6;

export interface Depth {
  path: string[];
  ancestors: Schema[];
  /** How many objects with an id of their own lie around this place, the row aside. */
  embedded: number;
}

export function recurs({ name }: Schema, { ancestors }: Depth): boolean {
  return name !== undefined && ancestors.some((ancestor) => ancestor.name === name);
}

export function isEntity(schema: Schema): boolean {
  return schema.name !== undefined && schema.properties.has('id');
}

/** The plain branch of "an id, or the object that it names". */
export function idChoice({ choices }: Schema): Schema | undefined {
  const plain = choices.filter(({ type, values }) => (type === 'string' || type === 'integer') && !values);
  return plain.length === 1 && choices.some(({ properties }) => properties.has('id')) ? plain[0] : undefined;
}

/** Tells which properties of an object are better left out, null or empty, if their schema allows it. */
export function excessTest(object: Schema, depth: Depth): (property: Schema) => boolean {
  const isNested = ({ type, choices }: Schema): boolean => type === 'object' || (!type && choices.length > 0);
  const isCrowded = depth.path.length > 0 && [...object.properties.values()].filter(isNested).length > CROWD;
  return (property) => {
    if (recurs(property, depth)) return true;
    if (!property.isStructured || idChoice(property)) return false;
    return (
      depth.path.length >= FULL_DEPTH ||
      (isCrowded && isNested(property)) ||
      (depth.embedded > 0 && isEntity(property.member.objectChoice))
    );
  };
}

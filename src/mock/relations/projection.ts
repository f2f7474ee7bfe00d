import type { Schema } from '../../contract/schema/schema.ts';
import { asObject, isObject } from '../../query/json.ts';
import { allowsNull } from '../../rows/demands.ts';

/** Gives a value as another schema shows it. Where that schema asks for what the value lacks, `standIn` has it. */
export type Projection = (value: unknown, standIn: unknown) => unknown;

const LIMITS = ['format', 'pattern', 'minLength', 'maxLength', 'minimum', 'maximum', 'minItems', 'maxItems'];
const MAX_DEPTH = 4;

export function projection(from: Schema | undefined, to: Schema, depth = 0): Projection {
  const project = from && converter(from, to, depth);
  if (!project) return (_value, standIn) => standIn;
  const nullable = allowsNull(to);
  return (value, standIn) => {
    if (value === null || value === undefined) return nullable ? null : standIn;
    return project(value, standIn);
  };
}

function converter(from: Schema, to: Schema, depth: number): Projection | undefined {
  if (isWithin(from.member, to.member) && from.type === to.type) return (value) => value;
  if (to.properties.size === 0 || depth > MAX_DEPTH) return undefined;
  const members = [...to.properties]
    .filter(([, property]) => !property.isMarked('writeOnly'))
    .map(([name, property]) => ({ name, project: projection(from.at([name]), property, depth + 1) }));
  return (value, standIn) => {
    if (!isObject(value)) return standIn;
    const entries = members.map(({ name, project }) => [name, project(value[name], asObject(standIn)[name])]);
    return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
  };
}

/** Whether all that one schema allows plainly fits the other. Comparing schemas spares a validator for each field. */
function isWithin(from: Schema, to: Schema): boolean {
  if (from.name !== undefined && from.name === to.name) return true;
  if (!to.fieldType) return false;
  // The rows of an untyped list have whatever they were given.
  if (from.nodes.length === 0) return true;
  const isWider = to.type === from.type || (to.type === 'number' && from.type === 'integer');
  const hasAllValues = !to.values || from.values?.every((value) => to.values?.includes(value)) === true;
  const isKept = (limit: string): boolean => to.get(limit) === undefined || to.get(limit) === from.get(limit);
  return isWider && hasAllValues && LIMITS.filter((limit) => limit !== 'format' || to.type === 'string').every(isKept);
}

import type { Schema } from '../contract/schema/schema.ts';
import { unique } from '../query/collections.ts';
import { asObject } from '../query/json.ts';
import { examplesOf, type Maker, type Place, snakeCase } from './maker.ts';
import { numberMaker } from './numbers.ts';
import { textMaker } from './texts.ts';
import { timestampMaker } from './times.ts';

const NULL_SHARE = 0.15;
const ABSENT_SHARE = 0.08;
/** Below this depth only required properties are made, and at the greater one nothing is. */
const FULL_DEPTH = 4;
const MAX_DEPTH = 12;

export interface Tailoring {
  /** Makers that replace the usual ones, by dotted path. */
  overrides: ReadonlyMap<string, Maker>;
  /** Paths that must always have a value. */
  present: ReadonlySet<string>;
  /** The path of a single key field. */
  key?: string;
  /** The value is a request's body, which has the `writeOnly` properties and not the `readOnly` ones. */
  isRequest?: boolean;
}

interface Trail extends Tailoring {
  path: string[];
  ancestors: Schema[];
}

/** Compiles a schema into a function that makes valid, believable values. */
export function valueMaker(place: Place, tailoring: Tailoring): Maker {
  return makerFor(place, { ...tailoring, path: [], ancestors: [] });
}

function makerFor(place: Place, trail: Trail): Maker {
  const { schema, random, name } = place;
  const { values, choices } = schema;
  if (trail.ancestors.length > MAX_DEPTH) return () => null;
  if (values?.length) return (index) => (place.isKey ? values[index % values.length] : random.pick(values));
  if (choices.length > 0) return choiceMaker(place, trail);
  if (schema.fieldType === 'timestamp' || schema.fieldType === 'date') return timestampMaker(place);
  switch (schema.type) {
    case 'string':
      return isNamedLikeTime(place) ? timestampMaker(place) : textMaker(place);
    case 'integer':
    case 'number':
      return numberMaker(place);
    case 'boolean': {
      const share = /delet|archiv|disabl|hidden|locked/.test(name) ? 0.1 : 0.7;
      return () => random.chance(share);
    }
    case 'array':
      return arrayMaker(place, trail);
    case 'object':
      return objectMaker(place, trail);
    default:
      return () => examplesOf(schema)[0] ?? (schema.get('type') === 'null' ? null : {});
  }
}

/** Text such as `created_at`, whose schema does not say that it is anything else. */
function isNamedLikeTime({ name, schema }: Place): boolean {
  const format = schema.get('format');
  const mayBeTime = format === undefined || String(format).includes('datetime');
  return /_(at|time)$/.test(name) && mayBeTime && !schema.get('pattern');
}

function choiceMaker(place: Place, trail: Trail): Maker {
  const { schema, random } = place;
  const shared = schema.properties.size > 0 ? objectMaker(place, trail) : undefined;
  const inner = { ...trail, ancestors: [...trail.ancestors, schema] };
  const stated = schema.parts.find(({ type }) => typeof type === 'string')?.type;
  const open = schema.choices.filter(
    (choice) => !recurs(choice, inner) && (stated === undefined || (choice.type ?? stated) === stated),
  );
  const makers = (open.length > 0 ? open : schema.choices.slice(0, 1)).map((each) =>
    makerFor({ ...place, schema: each }, inner),
  );
  return (index) => {
    const chosen = random.pick(makers)(index);
    return shared ? { ...asObject(shared(index)), ...asObject(chosen) } : chosen;
  };
}

function arrayMaker(place: Place, trail: Trail): Maker {
  const { schema, random } = place;
  const min = schema.number('minItems') ?? 0;
  if (min === 0 && (recurs(schema.items, trail) || trail.path.length > FULL_DEPTH)) return () => [];
  const max = Math.min(schema.number('maxItems') ?? Number.POSITIVE_INFINITY, min + 3);
  const inner = { ...trail, path: [...trail.path, '[]'], ancestors: [...trail.ancestors, schema] };
  const item = makerFor({ ...place, schema: schema.items, isKey: false }, inner);
  return (index) => {
    const items = Array.from({ length: random.between(min, max) }, (_, at) => item(index + at));
    const distinct = unique(items);
    return distinct.length >= min ? distinct : items;
  };
}

function objectMaker(place: Place, trail: Trail): Maker {
  const { schema } = place;
  if (schema.isOpen) return () => asObject(examplesOf(schema)[0]);
  const inner = { ...trail, ancestors: [...trail.ancestors, schema] };
  const isWorthMaking = (property: Schema): boolean => trail.path.length < FULL_DEPTH && !recurs(property, inner);
  const makers = [...schema.properties]
    .filter(
      ([name, property]) => name !== '__proto__' && !property.isMarked(trail.isRequest ? 'readOnly' : 'writeOnly'),
    )
    .filter(([name, property]) => schema.required.includes(name) || isWorthMaking(property))
    .map(([name, property]) => ({ name, make: propertyMaker(place, name, property, inner) }));
  return (index) => {
    const object: Record<string, unknown> = {};
    for (const { name, make } of makers) {
      const value = make(index);
      if (value !== undefined) object[name] = value;
    }
    return object;
  };
}

function propertyMaker(parent: Place, name: string, schema: Schema, outer: Trail): Maker {
  const trail = { ...outer, path: [...outer.path, name] };
  const path = trail.path.join('.');
  if (schema.nullable && recurs(schema, trail)) return () => null;
  const place = {
    ...parent,
    schema,
    name: snakeCase(name),
    owner: parent.name || parent.owner,
    isKey: path === trail.key,
  };
  const make = trail.overrides.get(path) ?? makerFor(place, trail);
  const nothing = schema.nullable ? null : undefined;
  const share = lackingShare(parent.schema, name, schema);
  const mayLack = share > 0 && !trail.present.has(path);
  return (index) => (mayLack && parent.random.chance(share) ? nothing : (make(index) ?? nothing));
}

/** The share of rows that have no value for a property. */
function lackingShare({ required }: Schema, name: string, property: Schema): number {
  if (property.nullable) return NULL_SHARE;
  // A schema that requires nothing usually just doesn't say, and its rows have every field.
  return required.length > 0 && !required.includes(name) ? ABSENT_SHARE : 0;
}

function recurs({ name }: Schema, { ancestors }: Trail): boolean {
  return name !== undefined && ancestors.some((ancestor) => ancestor.name === name);
}

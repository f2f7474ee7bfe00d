import { plain } from '../../contract/infer/names.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { parseValue } from '../../dialects/value.ts';
import { asArray, asObject, isObject, type JsonObject } from '../../query/json.ts';
import type { Scalar } from '../../query/row.ts';
import { MONEY } from '../../rows/agreements/money.ts';
import { snakeCase } from '../../rows/maker.ts';
import { madeUpBody } from '../rows/bodies.ts';
import { variantOf } from './variants.ts';

const COUNTER = /(^|_)(count|total|votes|likes|views|stars|comments|followers)$|^(num|number_of)_/;

const STATE = /(stat(e|us)|stage|phase)$/i;
const KEPT_BY_SERVERS = [
  COUNTER,
  MONEY.price,
  MONEY.net,
  MONEY.tax,
  MONEY.gross,
  /^((order|invoice|ticket|issue)_)?number$|^full_?name$|in_stock$/,
];

const EARLY_STATE = /^(new|draft|open|todo|created|pending|queued|scheduled|requires|incomplete|unpaid)/;
const LATE_STATE =
  /^(abort|archiv|cancel|clos|complet|declin|delet|deliver|disabl|done|error|expir|fail|inactiv|refund|reject)/;

interface Gap {
  name: string;
  property: Schema;
  /** What the object around it requires. */
  required: string[];
  madeUp: unknown;
}

export function withDefaults(fields: JsonObject, schema: Schema): JsonObject {
  return asObject(filled(fields, schema, undefined, ({ property }) => defaultOf(property)));
}

/**
 * Adds what the schema requires: what a new row would have, or else what `madeUp` has in that place.
 * A schema that requires nothing usually just doesn't say, so it gets the states, counts and sums that no request sets.
 */
export function withRequired(
  fields: JsonObject,
  schema: Schema,
  madeUp?: JsonObject,
  isSettable = (_name: string) => true,
): JsonObject {
  const isNeeded = (gap: Gap): boolean =>
    gap.required.length > 0 ? gap.required.includes(gap.name) : !isSettable(gap.name) && isKeptByServers(gap);
  return asObject(filled(fields, schema, madeUp, (gap) => (isNeeded(gap) ? startingValue(gap) : undefined)));
}

function isKeptByServers({ name, property }: Gap): boolean {
  if (property.values) return STATE.test(name);
  return property.fieldType !== undefined && KEPT_BY_SERVERS.some((names) => names.test(snakeCase(name)));
}

function filled(value: unknown, schema: Schema, madeUp: unknown, supply: (gap: Gap) => unknown): unknown {
  if (Array.isArray(value))
    return value.map((item, index) => filled(item, schema.items, asArray(madeUp)[index], supply));
  if (!isObject(value)) return value;
  const { properties, required } = variantOf(schema, value);
  // A document may require a property that it does not describe.
  const undescribed = required.filter((name) => !properties.has(name) && value[name] === undefined);
  const standIns = undescribed.map((name) => [name, asObject(madeUp)[name]]);
  const entries = [...properties].map(([name, property]) => {
    const own = asObject(madeUp)[name];
    if (value[name] !== undefined) return [name, filled(value[name], property, own, supply)];
    const gap = { name, property, required, madeUp: own };
    return [name, property.isMarked('writeOnly') ? undefined : supply(gap)];
  });
  // The first spread only puts the fields in the schema's order.
  const known = Object.fromEntries([...entries, ...standIns].filter(([, member]) => member !== undefined));
  return { ...known, ...value, ...known };
}

/** Documents write `"false"` for false, and give defaults that their own schemas refuse. */
function defaultOf(property: Schema): unknown {
  const stated = property.get('default');
  if (stated === undefined) return undefined;
  const readings = [stated, property.fieldType && parseValue(stated, property.fieldType)];
  return structuredClone(readings.find((value) => value !== undefined && !validatorFor(property)(value)));
}

function startingValue(gap: Gap): unknown {
  const { name, property, madeUp } = gap;
  const blank = blankValue(gap);
  return blank !== undefined && !validatorFor(property)(blank) ? blank : (madeUp ?? madeUpBody(property, [], name));
}

/** Nothing has happened to a new row yet. */
function blankValue({ name, property }: Gap): unknown {
  const { type, values } = property;
  const usual = defaultOf(property);
  if (usual !== undefined) return usual;
  if (property.nullable) return null;
  if (values?.length) return STATE.test(name) ? firstState(values) : values[0];
  if (type === 'boolean') return /active|enabled/i.test(name);
  if (type === 'array' && !property.number('minItems')) return [];
  if (type === 'integer' && COUNTER.test(snakeCase(name)) && !property.number('minimum')) return 0;
  return undefined;
}

/** A thing in such a state has come to an end, one way or another. */
export function isLateState(state: string): boolean {
  return LATE_STATE.test(plain(state));
}

/** Many documents list their states in alphabetical order, where `canceled` comes first. */
export function firstState(states: Scalar[]): Scalar | undefined {
  const [usual] = states.filter((state) => !isLateState(String(state)));
  const isAlphabetical = states.join() === states.toSorted().join();
  const early = isAlphabetical ? states.find((state) => EARLY_STATE.test(plain(String(state)))) : undefined;
  return early ?? usual ?? states[0];
}

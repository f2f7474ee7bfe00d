import type { Schema } from '../contract/schema/schema.ts';
import { asObject, isObject, type JsonObject } from '../query/json.ts';
import { agreementsOf } from './agreements/index.ts';
import { holdsLines } from './agreements/money.ts';
import { allowsNull, isDoubtful } from './demands.ts';
import { examplesIn, examplesOf, itemExamples } from './examples.ts';
import { type Depth, excessTest, FULL_DEPTH, idChoice, isEntity, recurs } from './extent.ts';
import { type Maker, type Place, snakeCase } from './maker.ts';
import { presenceTest } from './presence.ts';
import { listedMaker, scalarMaker } from './scalars.ts';
import { propertiesOf, withChoice } from './shapes.ts';

import { isStateField } from './states.ts';
import { type Cell, isWrapper, MENTIONED, OF_A_THING, Thing } from './thing.ts';

const MAX_DEPTH = 12;

export interface Tailoring {
  /** Makers that replace the usual ones, by dotted path. */
  overrides: ReadonlyMap<string, Maker>;
  /** Paths that must always have a value. */
  present: ReadonlySet<string>;
  /** Paths that requests sort or filter by, which are made however deep they lie. */
  queried?: readonly string[];
  /** The path of a single key field. */
  key?: string;
  /** The value is a request's body, which has the `writeOnly` properties and not the `readOnly` ones. */
  isRequest?: boolean;
}

type Trail = Tailoring & Depth;

/** Compiles a schema into a function that makes valid, believable values. Each part is compiled when it is first made. */
export function valueMaker(place: Place, tailoring: Tailoring): Maker {
  const thing = new Thing(place, true);
  const make = makerFor({ ...place, thing }, { ...tailoring, path: [], ancestors: [], embedded: 0 });
  return (index) => {
    thing.become(index);
    return make(index);
  };
}

function lazily(build: () => Maker): Maker {
  let make: Maker | undefined;
  return (index) => {
    make ??= build();
    return make(index);
  };
}

function makerFor(cell: Cell, trail: Trail): Maker {
  const { schema } = cell;
  const isTooDeep = trail.ancestors.length > MAX_DEPTH;
  if (isTooDeep || isDoubtful(schema)) cell.onDoubt?.();
  if (isTooDeep) return () => null;
  const listed = listedMaker(cell);
  if (listed) return listed;
  if (schema.choices.length > 0) return choiceMaker(cell, trail);
  if (schema.type === 'array') return arrayMaker(cell, trail);
  if (schema.type !== 'object') return scalarMaker(cell);
  return lazily(() => (isThing(cell, trail) ? embeddedMaker(cell, trail) : objectMaker(cell, trail)));
}

function choiceMaker(cell: Cell, trail: Trail): Maker {
  const { schema, random } = cell;
  const inner = { ...trail, ancestors: [...trail.ancestors, schema] };
  const stated = schema.parts.find(({ type }) => typeof type === 'string')?.type;
  const id = stated === 'object' || isQueriedWithin(trail) ? undefined : idChoice(schema);
  if (id) return makerFor({ ...cell, schema: id, examples: examplesOf(cell), isReference: true }, inner);
  const open = schema.choices.filter(
    (choice) => !recurs(choice, inner) && (stated === undefined || (choice.type ?? stated) === stated),
  );
  const makers = (open.length > 0 ? open : schema.choices.slice(0, 1)).map((choice) =>
    lazily(() => makerFor({ ...cell, schema: withChoice(schema, choice) }, inner)),
  );
  return (index) => random.pick(makers)(index);
}

function arrayMaker(cell: Cell, trail: Trail): Maker {
  const { schema, random } = cell;
  const needed = schema.number('minItems') ?? 0;
  if (needed === 0 && (recurs(schema.items, trail) || trail.path.length > FULL_DEPTH)) return () => [];
  const max = Math.min(
    schema.number('maxItems') ?? Number.POSITIVE_INFINITY,
    needed + (trail.path.includes('[]') ? 1 : 3),
  );
  const names = [cell.name === 'data' ? cell.owner : cell.name, `${cell.thing.noun}_${cell.name}`];
  const min = Math.min(max, Math.max(needed, Number(names.some(holdsLines))));
  const inner = { ...trail, path: [...trail.path, '[]'], ancestors: [...trail.ancestors, schema] };
  const item = lazily(() =>
    makerFor({ ...cell, schema: schema.items, examples: itemExamples(cell), isKey: false }, inner),
  );
  // An embedded object is known by its id, and a list does not hold the same one twice.
  const identityOf = (value: unknown): unknown => (isObject(value) ? (value.id ?? value.name ?? value) : value);
  return (index) => {
    const items: unknown[] = [];
    for (let left = random.between(min, max); left > 0; left--) {
      const value = item(index + left);
      const isRepeat = items.some((other) => identityOf(other) === identityOf(value));
      if (!isRepeat || items.length + left <= needed) items.push(value);
    }
    return items;
  };
}

function isThing({ schema }: Cell, { path }: Trail): boolean {
  const isNamed = [...schema.properties.keys()].some((name) => OF_A_THING.has(snakeCase(name)));
  return path.at(-1) === '[]' || (path.length > 0 && isNamed && !isWrapper(path.join('.')));
}

function embeddedMaker(cell: Cell, trail: Trail): Maker {
  const thing = new Thing(cell);
  const make = objectMaker({ ...cell, thing }, { ...trail, embedded: trail.embedded + Number(isEntity(cell.schema)) });
  const isShared = thing.kind?.isShared ?? trail.path.at(-1) !== '[]';
  const holdsKey = trail.key?.startsWith(`${trail.path.join('.')}.`);
  let made = 0;
  const nextSerial = isShared ? () => cell.random.below(MENTIONED) : () => made++;
  return (index) => {
    thing.become(holdsKey ? index : nextSerial(), isShared ? undefined : cell.thing);
    return make(index);
  };
}

function objectMaker(cell: Cell, trail: Trail): Maker {
  const { schema } = cell;
  const properties = propertiesOf(schema);
  if (properties.length === 0) return openMaker(cell);
  const inner = { ...trail, ancestors: [...trail.ancestors, schema] };
  const isExcess = excessTest(schema, inner);
  const { required } = schema;
  const makers = properties.flatMap(([name, property]) => {
    if (name === '__proto__' || property.isMarked(trail.isRequest ? 'readOnly' : 'writeOnly')) return [];
    const within = { ...inner, path: [...inner.path, name] };
    const isSpared = isExcess(property) && !isQueriedWithin(within) && !trail.overrides.has(within.path.join('.'));
    if (isSpared && !required.includes(name)) return [];
    const nothing = isSpared && allowsNull(property) ? () => null : undefined;
    return [{ name, make: nothing ?? propertyMaker(cell, name, property, within) }];
  });
  const isFree = (name: string): boolean => {
    const path = [...trail.path, name].join('.');
    return path !== trail.key && !trail.overrides.has(path);
  };
  const agreements = agreementsOf(cell, isFree);
  return (index) => {
    const object: JsonObject = {};
    for (const { name, make } of makers) {
      const value = make(index);
      if (value !== undefined) object[name] = value;
    }
    for (const settle of agreements) settle(object);
    return object;
  };
}

/** For an object that names no properties. */
function openMaker(cell: Cell): Maker {
  const example = asObject(examplesOf(cell)[0]);
  const isRestricted = (cell.schema.get('additionalProperties') ?? true) !== true;
  if (isRestricted && Object.keys(example).length > 0) cell.onDoubt?.();
  return () => example;
}

function propertyMaker(parent: Cell, name: string, schema: Schema, trail: Trail): Maker {
  const { thing } = parent;
  const path = trail.path.join('.');
  const cell = {
    ...parent,
    schema,
    name: snakeCase(name),
    owner: parent.name || parent.owner,
    isKey: path === trail.key,
    examples: examplesIn(parent, name),
  };
  const isState = !cell.isKey && isStateField(schema, thing.stateField);
  const make = trail.overrides.get(path) ?? (isState ? () => thing.state : makerFor(cell, trail));
  const lack = { isRequired: parent.schema.required.includes(name), isNullable: allowsNull(schema) };
  const nothing = lack.isNullable ? null : undefined;
  const hasValue = trail.present.has(path) || isState ? undefined : presenceTest(cell, parent.schema, lack);
  const orElse = lack.isRequired ? null : nothing;
  return (index) => (hasValue?.() === false ? nothing : (make(index) ?? orElse));
}

function isQueriedWithin({ queried = [], path }: Trail): boolean {
  const prefix = `${path.filter((part) => part !== '[]').join('.')}.`;
  return queried.some((each) => each.startsWith(prefix));
}

import type { Schema } from '../contract/schema/schema.ts';
import { asObject, isObject } from '../query/json.ts';
import { isDoubtful } from './doubt.ts';
import { examplesIn, examplesOf, itemExamples } from './examples.ts';
import { type Depth, excessTest, FULL_DEPTH, idChoice, isEntity, recurs } from './extent.ts';
import { type Maker, type Place, snakeCase } from './maker.ts';
import { MENTIONED } from './names.ts';
import { numberMaker } from './numbers.ts';
import { outcomeTest } from './states.ts';
import { textMaker } from './texts.ts';
import { type Cell, HEADINGS, Thing } from './thing.ts';
import { isTime, timeMaker } from './times.ts';

const NULL_SHARE = 0.15;
const ABSENT_SHARE = 0.08;
/** The first rows all have a name and an address. */
const FIRST_PAGE = 20;
const IS_OF_AN_ADDRESS = /^(line_?1|street|city|postal_code|zip|country)$/;
const MAX_DEPTH = 12;

/** An object with one of these is a thing in itself. Any other only groups the fields of the thing around it. */
const OF_A_THING = new Set(['id', 'login', 'email', 'username', ...HEADINGS]);
const IS_SELDOM_TRUE =
  /delet|archiv|disabl|hidden|lock|admin|template|fork|explicit|spam|banned|prohibit|restricted|empty|delinquent|disputed/;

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
  /** Called once values can no longer be trusted to fit the schema. */
  onDoubt?(): void;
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
  const { schema, random, name } = cell;
  const { values, choices } = schema;
  if (trail.ancestors.length > MAX_DEPTH) return () => null;
  if (isDoubtful(schema)) trail.onDoubt?.();
  if (values?.length) return (index) => (cell.isKey ? values[index % values.length] : random.pick(values));
  if (choices.length > 0) return choiceMaker(cell, trail);
  if (isTime(cell)) return timeMaker(cell);
  switch (schema.type) {
    case 'string':
      return textMaker(cell);
    case 'integer':
    case 'number':
      return numberMaker(cell);
    case 'boolean': {
      const share = IS_SELDOM_TRUE.test(name) ? 0.1 : 0.7;
      return outcomeTest(name, cell.thing) ?? (() => random.chance(share));
    }
    case 'array':
      return arrayMaker(cell, trail);
    case 'object':
      return lazily(() => (isThing(cell, trail) ? embeddedMaker(cell, trail) : objectMaker(cell, trail)));
    default:
      return () => examplesOf(cell)[0] ?? (schema.get('type') === 'null' ? null : {});
  }
}

function choiceMaker(cell: Cell, trail: Trail): Maker {
  const { schema, random } = cell;
  const inner = { ...trail, ancestors: [...trail.ancestors, schema] };
  const examples = examplesOf(cell);
  const stated = schema.parts.find(({ type }) => typeof type === 'string')?.type;
  const id = stated === 'object' || isQueriedWithin(trail) ? undefined : idChoice(schema);
  if (id) return makerFor({ ...cell, schema: id, examples, isReference: true }, inner);
  const shared = schema.properties.size > 0 ? objectMaker(cell, trail) : undefined;
  const open = schema.choices.filter(
    (choice) => !recurs(choice, inner) && (stated === undefined || (choice.type ?? stated) === stated),
  );
  const makers = (open.length > 0 ? open : schema.choices.slice(0, 1)).map((each) =>
    lazily(() => makerFor({ ...cell, schema: each, examples }, inner)),
  );
  return (index) => {
    const chosen = random.pick(makers)(index);
    return shared ? { ...asObject(shared(index)), ...asObject(chosen) } : chosen;
  };
}

function arrayMaker(cell: Cell, trail: Trail): Maker {
  const { schema, random } = cell;
  const min = schema.number('minItems') ?? 0;
  if (min === 0 && (recurs(schema.items, trail) || trail.path.length > FULL_DEPTH)) return () => [];
  const max = Math.min(
    schema.number('maxItems') ?? Number.POSITIVE_INFINITY,
    min + (trail.path.includes('[]') ? 1 : 3),
  );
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
      if (!isRepeat || items.length + left <= min) items.push(value);
    }
    return items;
  };
}

function isThing({ schema }: Cell, { path }: Trail): boolean {
  const isNamed = [...schema.properties.keys()].some((name) => OF_A_THING.has(snakeCase(name)));
  return (
    path.at(-1) === '[]' ||
    (path.length > 0 && isNamed && !/^(attributes|properties|fields|data|traits)$/.test(path.join('.')))
  );
}

function embeddedMaker(cell: Cell, trail: Trail): Maker {
  const thing = new Thing(cell);
  const make = objectMaker({ ...cell, thing }, { ...trail, embedded: trail.embedded + Number(isEntity(cell.schema)) });
  const isShared = thing.kind?.isShared ?? trail.path.at(-1) !== '[]';
  const holdsKey = trail.key?.startsWith(`${trail.path.join('.')}.`);
  let made = 0;
  const nextSerial = isShared ? () => cell.random.below(MENTIONED) : () => made++;
  return (index) => {
    thing.become(holdsKey ? index : nextSerial());
    return make(index);
  };
}

function objectMaker(cell: Cell, trail: Trail): Maker {
  const { schema } = cell;
  if (schema.isOpen) return () => asObject(examplesOf(cell)[0]);
  const inner = { ...trail, ancestors: [...trail.ancestors, schema] };
  const isExcess = excessTest(schema, inner);
  const { required } = schema;
  const makers = [...schema.properties].flatMap(([name, property]) => {
    if (name === '__proto__' || property.isMarked(trail.isRequest ? 'readOnly' : 'writeOnly')) return [];
    const within = { ...inner, path: [...inner.path, name] };
    const isSpared = isExcess(property) && !isQueriedWithin(within) && !trail.overrides.has(within.path.join('.'));
    if (isSpared && !required.includes(name)) return [];
    const nothing = isSpared && property.nullable ? () => null : undefined;
    return [{ name, make: nothing ?? propertyMaker(cell, name, property, within) }];
  });
  return (index) => {
    const object: Record<string, unknown> = {};
    for (const { name, make } of makers) {
      const value = make(index);
      if (value !== undefined) object[name] = value;
    }
    return object;
  };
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
  const isState = !cell.isKey && thing.stateField?.schema === schema;
  const make = trail.overrides.get(path) ?? (isState ? () => thing.state : makerFor(cell, trail));
  const nothing = schema.nullable ? null : undefined;
  const hasValue = trail.present.has(path) || isState ? undefined : presenceTest(parent, name, cell);
  return (index) => (hasValue?.() === false ? nothing : (make(index) ?? nothing));
}

/** Whether a row has a value for a property, unless every row has. */
function presenceTest(
  { schema: { required }, random }: Cell,
  property: string,
  cell: Cell,
): (() => boolean) | undefined {
  const { schema, name, thing } = cell;
  if (!schema.nullable && required.includes(property)) return undefined;
  const hasHappened = outcomeTest(name, thing);
  if (hasHappened) return schema.type === 'boolean' ? undefined : hasHappened;

  // A schema that requires nothing usually just doesn't say, and a server fills in a default.
  const isAlwaysThere = required.length === 0 || schema.get('default') !== undefined;
  if (isAlwaysThere && !schema.nullable) return undefined;
  const share = schema.nullable ? NULL_SHARE : ABSENT_SHARE;
  const from = OF_A_THING.has(name) || IS_OF_AN_ADDRESS.test(name) ? FIRST_PAGE : 0;
  return () => thing.serial < from || !random.chance(share);
}

function isQueriedWithin({ queried = [], path }: Trail): boolean {
  const prefix = `${path.filter((part) => part !== '[]').join('.')}.`;
  return queried.some((each) => each.startsWith(prefix));
}

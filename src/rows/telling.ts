import type { Schema } from '../contract/schema/schema.ts';
import { validatorFor } from '../contract/schema/validator.ts';
import { datePart } from '../query/instant.ts';
import type { Scalar } from '../query/row.ts';
import { type Maker, snakeCase } from './maker.ts';
import { Random } from './random.ts';

// Values that are made to reveal bugs, where the other makers' are made to look real. There are few of each kind, so
// that every field has long runs of ties.

const TEXTS = [
  'Amber lamp',
  'amber lamp',
  'AMBER bolt',
  'birch 100% pure',
  'cedar_wood hinge',
  'Delta, hex nut',
  "O'Neil valve",
  'éclair tin',
  'fjord "north" gear',
  'zinc 9 motor',
  'zinc 10 motor',
  '',
];
const INTEGERS = [0, -3, 1, 2, 5, 9, 10, 25, 40, 100];
const FRACTIONS = [4.5, 9.99];
const MIDNIGHT = Date.UTC(2025, 0, 15);
const DAY = 86_400_000;
/** In milliseconds from a midnight: under a second apart and on either side of it, and then over several weeks. */
const MOMENTS = [
  -750,
  -250,
  0,
  250,
  500,
  ...[-20.3, -13.6, -6.8, -3.4, 4.2, 9.7, 16.1, 23.9].map((days) => Math.round(days * DAY)),
];
/** Enough for the nulls to fill more than a page of the usual size. */
const NULL_SHARE = 0.33;
/** Text under such a name has a form of its own, which a server may well insist on. */
const FORMS =
  /e_?mail|url|uri|link|phone|password|secret|token|user_?name|login|slug|currency|country|locale|language|zone|colou?r/;
const CODES = /(^|_)(id|uuid|code|key|sku|type|kind|ip|at|time|date)$/;
const MAX_DEPTH = 3;
const LARGEST_PAGE_FILLED = 500;
/** The cap of most servers that document none. */
const USUAL_CAP = 100;
const BEYOND_A_PAGE = 30;
const FEWEST_ROWS = 60;

/** A place in an object that holds one plain value. */
export interface Leaf {
  /** With dots for nesting. */
  path: string;
  schema: Schema;
  isRequired: boolean;
}

/** `hidden` is the mark of the properties that this side of the exchange lacks. */
export function leavesOf(schema: Schema, hidden: 'readOnly' | 'writeOnly', prefix: string[] = []): Leaf[] {
  return [...schema.objectChoice.properties].flatMap(([name, property]): Leaf[] => {
    if (property.isMarked(hidden) || name === '__proto__') return [];
    const [path, isRequired] = [[...prefix, name], schema.objectChoice.required.includes(name)];
    if (property.properties.size === 0 || path.length === MAX_DEPTH)
      return [{ path: path.join('.'), schema: property, isRequired }];
    return leavesOf(property, hidden, path).map((leaf) => ({ ...leaf, isRequired: isRequired && leaf.isRequired }));
  });
}

/** Text that may say anything. */
export function isFreeText({ path, schema }: Leaf): boolean {
  const isConstrained = schema.values ?? schema.get('format') ?? schema.get('pattern');
  return schema.type === 'string' && !isConstrained && !FORMS.test(nameOf(path)) && !CODES.test(nameOf(path));
}

function nameOf(path: string): string {
  return snakeCase(path.split('.').at(-1) ?? '');
}

/** The telling values that fit the schema. There are none for a field with a form of its own, such as an address. */
export function tellingValues(leaf: Leaf): Scalar[] {
  const validate = validatorFor(leaf.schema, 'request');
  return candidatesFor(leaf).filter((value) => validate(value) === undefined);
}

function candidatesFor(leaf: Leaf): Scalar[] {
  const { schema, path } = leaf;
  const times = MOMENTS.map((moment) => new Date(MIDNIGHT + moment).toISOString());
  if (schema.values) return schema.values;
  if (schema.get('format') === 'decimal')
    return [...INTEGERS, ...FRACTIONS].map((value) => (schema.type === 'string' ? value.toFixed(2) : value));
  if (/(^|_)id$/.test(nameOf(path))) return [];
  const byType: Record<string, Scalar[]> = {
    boolean: [false, true],
    integer: INTEGERS,
    number: [...INTEGERS, ...FRACTIONS],
    timestamp: times,
    date: times.map((time) => datePart(time)),
    string: isFreeText(leaf) ? TEXTS : [],
  };
  return byType[schema.fieldType ?? ''] ?? [];
}

/** Goes through all the values in the first rows, and then draws from them, so that no two fields run alike. */
export function tellingMaker(
  leaf: Leaf,
  values: Scalar[],
  { seed = 1, withNulls = leaf.schema.nullable } = {},
): Maker<Scalar | null> {
  const start = new Random(seed, leaf.path).below(values.length);
  return (index) => {
    const random = new Random(seed, `${leaf.path} ${index}`);
    if (index < values.length) return values[(start + index) % values.length] ?? null;
    return withNulls && random.chance(NULL_SHARE) ? null : random.pick(values);
  };
}

/** Rows enough to pass the largest page by a part of one, where that is not too many. */
export function tellingCount({ max, default: usual = 0 }: { max?: number; default?: number }): number {
  const largest =
    max !== undefined && max <= LARGEST_PAGE_FILLED ? max : Math.min(Math.max(usual, USUAL_CAP), LARGEST_PAGE_FILLED);
  return Math.max(FEWEST_ROWS, largest + BEYOND_A_PAGE);
}

/** Of ten rows, eight go under the first parent, so that its list has several pages. */
const PARENT_BY_TURN = [0, 0, 1, 0, 0, 0, 2, 0, 0, 0];

export function parentAt<T>(candidates: T[], index: number): T | undefined {
  return candidates[PARENT_BY_TURN[index % PARENT_BY_TURN.length] ?? 0] ?? candidates[0];
}

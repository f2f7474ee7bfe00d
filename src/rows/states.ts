import type { Schema } from '../contract/schema/schema.ts';
import { unique } from '../query/collections.ts';
import type { Scalar } from '../query/row.ts';
import { isOfType, listedValues, textTest } from './demands.ts';
import { describedValues, examplesIn, textExamples } from './examples.ts';
import { type Place, snakeCase } from './maker.ts';
import { STATES } from './vocabulary/fields.ts';
import type { Kind } from './vocabulary/kind.ts';

export interface StateField {
  schema: Schema;
  values: Scalar[];
}

/** Something that may have happened to a thing. */
interface Outcome {
  /** How the fields that tell of it begin. */
  word: string;
  /** The states in which it has happened. */
  states: RegExp;
  /** Where no state is named for it, the states in which it may have. */
  within?: RegExp;
  /** It has happened to those whose luck is in this range. Those of success and failure do not meet. */
  luck: [from: number, to: number];
}

const OPEN_OR_CLOSED = ['open', 'closed'];
const ENDED = /closed|done|complete|resolved|fixed|finished|succe|merged|fail|cancel|ended|expired|dismissed/;

const OUTCOMES: Outcome[] = [
  { word: 'closed|close', states: /closed|merged|done|resolved|^completed/, luck: [0, 0.5] },
  { word: 'merged', states: /merged/, within: /closed/, luck: [0, 0.7] },
  {
    word: 'completed|completion|done',
    states: /^complete|done|succe|finished|delivered/,
    within: ENDED,
    luck: [0, 0.5],
  },
  { word: 'finished|ended', states: ENDED, luck: [0, 0.5] },
  { word: 'resolved|fixed|solved', states: /^(re)?solved|fixed|closed|done/, luck: [0, 0.5] },
  { word: 'started', states: new RegExp(`progress|running|^started|active|${ENDED.source}`), luck: [0, 0.8] },
  { word: 'paid', states: /^paid|succe|shipped|delivered|^fulfilled|^complete|refunded/, luck: [0, 0.7] },
  {
    word: 'shipped|fulfilled|tracking_(number|code|url)',
    states: /^shipped|delivered|^fulfilled|^complete/,
    luck: [0, 0.55],
  },
  { word: 'delivered', states: /^delivered|^complete/, luck: [0, 0.4] },
  { word: 'published', states: /^published|live|archived/, luck: [0, 0.8] },
  { word: 'finalized', states: /^(?!draft)/, luck: [0, 0.8] },
  { word: 'approved|accepted', states: /^approved|^accepted/, luck: [0, 0.6] },
  { word: 'active|enabled', states: /^active|^enabled/, luck: [0, 0.75] },
  { word: 'draft', states: /draft/, within: /open/, luck: [0.85, 1] },
  { word: 'cancell?ed|cancell?ation|cancel(?=_reason)', states: /cancel/, luck: [0.85, 1] },
  { word: 'failed|failure', states: /fail|error/, luck: [0.85, 1] },
  { word: 'rejected|rejection|declined', states: /reject|declin|denied/, luck: [0.85, 1] },
  { word: 'marked_uncollectible', states: /uncollectible/, luck: [0.9, 1] },
  ...[
    'deleted',
    'archived',
    'refunded',
    'voided',
    'suspended',
    'dismissed',
    'revoked',
    'disabled',
    'locked',
    'expired',
  ].map((word): Outcome => ({ word, states: new RegExp(`^${word.slice(0, -2)}`), luck: [0.88, 1] })),
];

const MATCHERS = OUTCOMES.map((outcome) => ({
  outcome,
  fields: new RegExp(`^(is_|date_)?(${outcome.word})(_(at|on|date|time|by|by_id|reason|comment|message|code))?$`),
}));

export function findState(place: Place, kind: Kind | undefined): StateField | undefined {
  const { properties } = place.schema;
  // In an address, the state is a part of the country.
  const names = properties.has('city') || properties.has('country') ? ['status'] : ['status', 'state'];
  const [found] = names.flatMap((wanted) => [...properties].filter(([name]) => snakeCase(name) === wanted));
  if (!found) return undefined;
  const [name, schema] = found;
  if (schema.values?.length) {
    const values = schema.values.filter((value) => isOfType(value, schema) && listedValues(schema)?.includes(value));
    return values.length > 0 ? { schema, values } : undefined;
  }
  if (schema.fieldType !== 'string' || schema.get('format') || schema.get('pattern')) return undefined;
  const shown = textExamples({ schema, examples: examplesIn(place, name) });
  const canClose = [...properties.keys()].some((each) => /^closed/.test(each));
  const usual = [canClose ? OPEN_OR_CLOSED : (kind?.states ?? STATES), OPEN_OR_CLOSED].find((states) =>
    shown.every((each) => states.includes(each)),
  );
  const described = describedValues(schema);
  const values = described.length > 0 ? described : unique([...shown, ...(usual ?? [])]).filter(textTest(schema));
  return values.length > 0 ? { schema, values } : undefined;
}

/** A branch of a union may narrow the field, which is then no longer free to hold any of the states. */
export function isStateField({ nodes }: Schema, field: StateField | undefined): boolean {
  return nodes.length === field?.schema.nodes.length && nodes.every((node) => field.schema.nodes.includes(node));
}

/** Whether what a field such as `paid_at` tells of has happened to everything in this state. */
export function isImpliedBy(name: string, state: string): boolean {
  return MATCHERS.find(({ fields }) => fields.test(name))?.outcome.states.test(snakeCase(state)) ?? false;
}

/** For a field such as `closed_at` or `is_paid`: whether what it tells of has happened. */
export function outcomeTest(
  name: string,
  thing: { stateField: StateField | undefined; state: unknown; luck: number },
): (() => boolean) | undefined {
  const { states, within, luck } = MATCHERS.find(({ fields }) => fields.test(name))?.outcome ?? {};
  if (!states || !luck) return undefined;
  const among = (pattern: RegExp | undefined): Set<unknown> =>
    new Set(thing.stateField?.values.filter((value) => pattern?.test(snakeCase(String(value)))));
  const [certain, possible] = [among(states), among(within)];
  if (certain.size > 0) return () => certain.has(thing.state);
  return () => (possible.size === 0 || possible.has(thing.state)) && thing.luck >= luck[0] && thing.luck < luck[1];
}

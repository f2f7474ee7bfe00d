import type { Schema } from '../../contract/schema.ts';
import { examplesOf, type Maker, type Place } from './maker.ts';

/** Frameworks for JavaScript declare these as plain numbers. */
const IS_WHOLE = /(^|_)(id|year|age|count|quantity|page|size|take|limit|index|number|floor)$/;

/** Rounds away what binary fractions add to a multiple of 0.01. */
const PRECISION = 1e6;

const RANGES: [name: RegExp, min: number, max: number][] = [
  [/^(created|updated|modified|timestamp)$|_(at|time)$/, 1_712_000_000, 1_775_000_000],
  [/(^|_)year$/, 2008, 2026],
  [/(^|_)lat(itude)?$/, -60, 70],
  [/(^|_)(lng|lon|longitude)$/, -170, 170],
  [/(^|_)age$/, 18, 80],
  [/floor|level/, 1, 24],
  [/rating|stars|priority/, 1, 5],
  [/percent|progress|popularity|score|accuracy/, 0, 100],
  [/price|amount|cost|balance/, 1, 900],
  [/_ms$|millis/, 30_000, 420_000],
  [/duration|seconds/, 30, 86_400],
  [/size|bytes/, 1000, 50_000_000],
  [/_id$/, 1, 12],
];

export function numberMaker({ schema, name, isKey, random }: Place): Maker<number> {
  const examples = examplesOf(schema);
  const isInteger =
    schema.type === 'integer' || IS_WHOLE.test(name) || (examples.length > 1 && examples.every(Number.isInteger));
  const step = schema.number('multipleOf') ?? (isInteger ? 1 : /lat|lon|lng/.test(name) ? 1e-5 : 0.01);
  const [lowest, highest] = boundsOf(schema, step);
  if (isKey) return (index) => Math.max(lowest, 1) + index * Math.max(step, 1);
  const [usualMin, usualMax] = usualRange(schema, name);
  const overlaps = usualMin <= highest && usualMax >= lowest;
  const min = overlaps ? Math.max(lowest, usualMin) : Number.isFinite(lowest) ? lowest : highest - 1000;
  const max = Math.min(highest, overlaps ? usualMax : min + 1000);
  return () => Math.round(random.between(Math.ceil(min / step), Math.floor(max / step)) * step * PRECISION) / PRECISION;
}

function usualRange(schema: Schema, name: string): [number, number] {
  const examples = examplesOf(schema).filter((example) => typeof example === 'number');
  if (examples.length > 1) return [Math.min(...examples), Math.max(...examples)];
  const [, min, max] = RANGES.find(([pattern]) => pattern.test(name)) ?? [];
  if (min !== undefined && max !== undefined) return [min, max];
  const [example] = examples;
  return example && example > 10 ? [example / 2, example * 1.5] : [0, 250];
}

function boundsOf(schema: Schema, step: number): [number, number] {
  const bound = (inclusive: string, exclusive: string, inward: number): number => {
    const open = schema.number(exclusive) ?? (schema.get(exclusive) === true ? schema.number(inclusive) : undefined);
    return open === undefined ? (schema.number(inclusive) ?? -inward * Number.POSITIVE_INFINITY) : open + inward * step;
  };
  return [bound('minimum', 'exclusiveMinimum', 1), bound('maximum', 'exclusiveMaximum', -1)];
}

import type { Schema } from '../contract/schema/schema.ts';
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

/** How wide a range is where the schema rules out the usual one. */
const FALLBACK_SPAN = 1000;

type Range = [min: number, max: number];

export function numberMaker({ schema, name, isKey, random }: Place): Maker<number> {
  const step = stepOf(schema, name);
  const bounds = boundsOf(schema, step);
  if (isKey) return (index) => Math.max(bounds[0], 1) + index * Math.max(step, 1);
  const [min, max] = fitWithin(bounds, usualRange(schema, name));
  return () => {
    const steps = random.between(Math.ceil(min / step), Math.floor(max / step));
    return Math.round(steps * step * PRECISION) / PRECISION;
  };
}

function stepOf(schema: Schema, name: string): number {
  const stated = schema.number('multipleOf');
  if (stated !== undefined) return stated;
  const examples = examplesOf(schema);
  const hasWholeExamples = examples.length > 1 && examples.every(Number.isInteger);
  if (schema.type === 'integer' || IS_WHOLE.test(name) || hasWholeExamples) return 1;
  return /lat|lon|lng/.test(name) ? 1e-5 : 0.01;
}

function fitWithin([lowest, highest]: Range, [usualMin, usualMax]: Range): Range {
  const overlaps = usualMin <= highest && usualMax >= lowest;
  if (overlaps) return [Math.max(lowest, usualMin), Math.min(highest, usualMax)];
  const min = Number.isFinite(lowest) ? lowest : highest - FALLBACK_SPAN;
  return [min, Math.min(highest, min + FALLBACK_SPAN)];
}

function usualRange(schema: Schema, name: string): Range {
  const examples = examplesOf(schema).filter((example) => typeof example === 'number');
  if (examples.length > 1) return [Math.min(...examples), Math.max(...examples)];
  const [, min, max] = RANGES.find(([pattern]) => pattern.test(name)) ?? [];
  if (min !== undefined && max !== undefined) return [min, max];
  const [example] = examples;
  return example && example > 10 ? [example / 2, example * 1.5] : [0, 250];
}

function boundsOf(schema: Schema, step: number): Range {
  const bound = (inclusive: string, exclusive: string, inward: number): number => {
    const open = schema.number(exclusive) ?? (schema.get(exclusive) === true ? schema.number(inclusive) : undefined);
    return open === undefined ? (schema.number(inclusive) ?? -inward * Number.POSITIVE_INFINITY) : open + inward * step;
  };
  return [bound('minimum', 'exclusiveMinimum', 1), bound('maximum', 'exclusiveMaximum', -1)];
}

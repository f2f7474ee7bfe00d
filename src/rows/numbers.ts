import type { Schema } from '../contract/schema/schema.ts';
import { boundsOf, type Range } from './demands.ts';
import { examplesOf } from './examples.ts';
import type { Maker } from './maker.ts';
import type { Random } from './random.ts';
import type { Cell } from './thing.ts';
import { ageOf } from './times.ts';

/** Frameworks for JavaScript declare these as plain numbers. */
const IS_WHOLE =
  /(^|_)(id|year|month|days?|age|count|quantity|qty|stock|iid|(up|down)?votes|[kmg]b|page|size|take|limit|index|number|floor)$/;

/** Rounds away what binary fractions add to a multiple of 0.01. */
const PRECISION = 1e6;

const CENT = 0.01;
const IS_PRICE = /price|cost|(^|_)fee$/;
const PRICE_ENDINGS = [0, 50, 95, 99];
const HAS_UNIT = /size|bytes|price|cost|amount|duration|weight/;
const SMALL = 10;
const OLDEST = 80;

const RANGES: [name: RegExp, min: number, max: number][] = [
  [/exp\w*_year$/, 2027, 2032],
  [/birth_year$/, 1955, 2005],
  [/(^|_)year$/, 2008, 2026],
  [/(^|_)months?$/, 1, 12],
  [/(^|_)days?$/, 1, 28],
  [/(^|_)(hours?|retries|version|revision)$/, 1, 12],
  [/(^|_)port$/, 8000, 8099],
  [/(^|_)(tax|vat|discount|interest)_(rate|percent(age)?)$|percent_off$|^rate$/, 5, 25],
  [/(^|_)lat(itude)?$/, -60, 70],
  [/(^|_)(lng|lon|longitude)$/, -170, 170],
  [/(^|_)age$/, 18, 80],
  [/floor|level|position|rank|(track|line|page|chapter)_number|total_(tracks|chapters)/, 1, 24],
  [/quantity|^qty$|servings|guests|seats|attempt|disc_number|_type$/, 1, 8],
  [/minutes|(prep|cook|total)_time/, 10, 90],
  [/weight/, 1, 40],
  [/calories/, 120, 850],
  [/(^|_)(width|height)$/, 64, 1200],
  [/^(comments|replies)$|(comment|reply)_count/, 0, 24],
  [/rating|^stars$|priority/, 1, 5],
  [/percent|progress|popularity|score|accuracy/, 0, 100],
  [IS_PRICE, 4, 180],
  [/amount|balance/, 1, 900],
  [/_ms$|millis/, 30_000, 420_000],
  [/duration|seconds/, 30, 86_400],
  [/size|bytes/, 1000, 50_000_000],
  [/_ids?$/, 1, 12],
];

/** Numbers that tell a thing from the others of its kind. */
const IDENTIFIES =
  /^(id|iid|number|no)$|^(serial|sequence|reference|invoice|order|ticket|issue|account|run|build)_(number|no)$/;

/** How wide a range is where the schema rules out the usual one. */
const FALLBACK_SPAN = 1000;

export function numberMaker(cell: Cell): Maker<number> {
  const { schema, name, isKey, random, thing } = cell;
  const examples = examplesOf(cell).filter((example) => typeof example === 'number');
  const step = stepOf(schema, name, examples);
  const bounds = boundsOf(schema, step);
  const counted = (serial: number): number =>
    Math.ceil(Math.max(bounds[0], 1) / step) * step + serial * Math.max(step, 1);
  if (isKey) return counted;
  if (IDENTIFIES.test(name) && bounds[1] >= counted(cell.count)) return () => counted(thing.serial);
  if (name === 'age' && bounds[0] <= 0 && bounds[1] >= OLDEST) return () => Math.floor(ageOf(thing) / step) * step;
  const [min, max] = fitWithin(bounds, usualRange(cell, examples));
  const [first, last] = [Math.ceil(min / step), Math.floor(max / step)];
  // Times of cooking and the like are given in round figures.
  const stride = step === 1 && /minutes/.test(name) && first % 5 === 0 ? 5 : 1;
  if (step === CENT && IS_PRICE.test(name) && max - min > 2) return () => priceWithin([min, max], random);
  const draw = (): number => (first + stride * random.between(0, Math.floor((last - first) / stride))) * step;
  return Number.isInteger(step) ? draw : () => Math.round(draw() * PRECISION) / PRECISION;
}

/** Most things are cheap, and a price tag ends in a round figure or just short of one. */
function priceWithin([min, max]: Range, random: Random): number {
  const whole = Math.ceil(min) + random.skewed(Math.floor(max) - Math.ceil(min), 2);
  return (whole * 100 + random.pick(PRICE_ENDINGS)) / 100;
}

function stepOf(schema: Schema, name: string, examples: number[]): number {
  const stated = schema.number('multipleOf');
  if (stated !== undefined) return stated;
  const hasWholeExamples = examples.length > 1 && examples.every(Number.isInteger);
  if (schema.type === 'integer' || IS_WHOLE.test(name) || hasWholeExamples) return 1;
  return /(^|_)(lat(itude)?|lng|lon(gitude)?)$/.test(name) ? 1e-5 : CENT;
}

function fitWithin([lowest, highest]: Range, [usualMin, usualMax]: Range): Range {
  const overlaps = usualMin <= highest && usualMax >= lowest;
  if (overlaps) return [Math.max(lowest, usualMin), Math.min(highest, usualMax)];
  const min = Number.isFinite(lowest) ? lowest : highest - FALLBACK_SPAN;
  return [min, Math.min(highest, min + FALLBACK_SPAN)];
}

function usualRange({ name }: Cell, examples: number[]): Range {
  if (new Set(examples).size > 1) return [Math.min(...examples), Math.max(...examples)];
  const [, min, max] = RANGES.find(([pattern]) => pattern.test(name)) ?? [];
  const [example = 0] = examples;
  const isRanged = min !== undefined && max !== undefined;
  // A name does not say whether a size is in bytes or gigabytes, and an example does.
  const isOtherUnit = isRanged && example > 0 && HAS_UNIT.test(name) && (example < min || example > max);
  if (isRanged && !isOtherUnit) return [min, max];
  if (example > SMALL) return [example / 2, example * 1.5];
  if (example <= 0) return [0, 250];
  return example < 1 ? [0, 1] : [1, SMALL];
}

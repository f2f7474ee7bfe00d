import { lengthsOf } from './demands.ts';
import { examplesOf } from './examples.ts';
import type { Maker } from './maker.ts';
import { Random } from './random.ts';
import type { Cell, Thing } from './thing.ts';

const DAY = 86_400_000;
// Fixed, so that a seed gives the same rows on any day.
const END = Date.UTC(2026, 3, 1);
const YEAR = 365.25 * DAY;
const SPAN = 2 * 365 * DAY;
/** Times are steps along the timeline, so that a million rows share the texts of a few thousand. */
const STEPS = 30_000;
const STEP = SPAN / STEPS;

/** How far ahead a deadline lies. */
const NOTICE_STEPS = Math.round((30 * DAY) / STEP);
const ADULT_AGES = [20, 70];
const HALF_HOUR = 1_800_000;
/** Meetings start on a half hour between nine and five. */
const WORKING_DAY = { from: 18, slots: 16 };
const MEETING = { stage: 0.6, length: 2 * HALF_HOUR };
const IS_START = /^(start|begin|scheduled)|^(date|time|date_?time)$/;
const IS_END = /^(end|finish|complet)/;

/** How far through a thing's life each event comes. The first that fits is used. */
const STAGES: [name: RegExp, stage: number][] = [
  [/creat|added|regist|issued|joined|opened|placed|ordered|first/, 0],
  [/^(date_|last_)?(updat|modif)/, 1],
  // A reading is stored just after it is taken.
  [/^(timestamp|datetime)$|record|occur|measur|captur/, 0.999],
  [/updat|modif|chang|edited|seen|last/, 0.95],
  [/start|begin|(^|_)from|finaliz|submit|check_?in|depart/, 0.2],
  [/approv|accept|paid|publish/, 0.4],
  [/shipp|sent|fulfil/, 0.6],
  [/delet|archiv|refund/, 0.98],
  [/(^|_)end|finish|clos|merg|complet|resolv|deliver|cancel|check_?out|arriv|(^|_)to$/, 0.9],
];
/** Each of the other events gets a stage of its own in this range, so that no two fields are alike. */
const USUAL_STAGES = { from: 0.25, span: 0.5 };
const IS_DEADLINE = /due|expir|deadline|until|next|renew/;

/** Of `2026-04-01T09:30:00Z`. */
const SECONDS_LENGTH = 20;
const TIME_NAME = /_(at|time|timestamp)$|^((last_)?(updated|modified)|created|timestamp|datetime)$/;
const DATE_NAME = /(^|_)(date|birthday|dob)$|^date_|(?<!depends|based|add)_on$/;
const LENGTH_NAME = /(prep|cook|total|response|elapsed|wait|lead|run|up|read|reading|processing|travel)_time$/;

/** A text or a number whose name or format says that it is a time, where its type does not. */
export function isTime(cell: Cell): boolean {
  const { name, schema } = cell;
  if (schema.fieldType === 'timestamp' || schema.fieldType === 'date') return true;
  const format = String(schema.get('format') ?? '').toLowerCase();
  if (/date_?time|unix-time|8601|3339/.test(format)) return schema.fieldType !== undefined;
  const isNamed = (TIME_NAME.test(name) || DATE_NAME.test(name)) && !LENGTH_NAME.test(name);
  const isShown = /^\d{4}-\d\d-\d\dT\d\d:/.test(String(examplesOf(cell)[0]));
  if (schema.type === 'string')
    return (isNamed || isShown) && !format && !schema.get('pattern') && lengthsOf(schema)[1] >= SECONDS_LENGTH;
  const isBounded = schema.get('maximum') !== undefined || schema.get('multipleOf') !== undefined;
  return isNamed && !isBounded && (schema.type === 'integer' || schema.type === 'number');
}

export function timeMaker(cell: Cell): Maker {
  const { name, count, random, isKey, thing } = cell;
  const write = writerFor(cell);
  if (isKey) return (index) => write(END - SPAN + (index * SPAN) / Math.max(count, 1));
  if (/birth|^dob$/.test(name)) return () => write(END - ageOf(thing) * YEAR);
  if (thing.kind?.isBrief && IS_START.test(name)) return () => write(meetingStart(thing));
  if (thing.kind?.isBrief && IS_END.test(name)) return () => write(meetingStart(thing) + MEETING.length);
  const stepOf = stepper(cell);
  const jitter = new Random(random.seed, 'times').scatter();
  // Most fields are seldom made, as parts of something embedded, and need no table of their own.
  const known = count > STEPS ? new Array<unknown>(STEPS + NOTICE_STEPS + 1).fill(undefined) : undefined;
  const at = (step: number): unknown => write(END - SPAN + (step + jitter(step)) * STEP);
  if (!known) return () => at(stepOf());
  return () => {
    const step = stepOf();
    known[step] ??= at(step);
    return known[step];
  };
}

/** In years, at the end of the timeline. Nothing is born after its row was created. */
export function ageOf({ kind, luck, first }: Thing): number {
  const [min = 0, max = 0] = kind?.ages ?? ADULT_AGES;
  return min + luck * (max - min) + ((1 - first) * SPAN + DAY) / YEAR;
}

function meetingStart({ first, last, luck }: Thing): number {
  const day = Math.floor((END - SPAN + (first + (last - first) * MEETING.stage) * SPAN) / DAY);
  return day * DAY + (WORKING_DAY.from + Math.floor(luck * WORKING_DAY.slots)) * HALF_HOUR;
}

function stepper({ name, thing }: Cell): () => number {
  const at = (stage: number): number => Math.floor((thing.first + (thing.last - thing.first) * stage) * STEPS);
  if (IS_DEADLINE.test(name)) return () => at(1) + NOTICE_STEPS;
  if (thing.kind?.isBrief && /^cancel/.test(name)) return () => at(MEETING.stage / 2);
  const usual = USUAL_STAGES.from + new Random(0, name).next() * USUAL_STAGES.span;
  const [, stage = usual] = STAGES.find(([pattern]) => pattern.test(name)) ?? [];
  return () => at(stage);
}

function writerFor(cell: Cell): (milliseconds: number) => string | number {
  const { schema, name } = cell;
  const [example] = examplesOf(cell);
  if (schema.type !== 'string') {
    const unit = Number(example) > 1e11 ? 1 : 1000;
    return (milliseconds) => Math.floor(milliseconds / unit);
  }
  const looksLikeDate =
    typeof example === 'string' ? example.length <= 10 && !example.includes(':') : DATE_NAME.test(name);
  const isDate = schema.fieldType === 'date' || (schema.get('format') === undefined && looksLikeDate);
  const hasFraction = lengthsOf(schema)[0] > SECONDS_LENGTH;
  if (schema.get('pattern') ?? schema.get('minLength') ?? schema.get('maxLength')) cell.onDoubt?.();
  return (milliseconds) => {
    const iso = new Date(milliseconds).toISOString();
    if (isDate) return iso.slice(0, 10);
    return hasFraction ? iso : `${iso.slice(0, 19)}Z`;
  };
}

import { examplesOf } from './examples.ts';
import type { Maker } from './maker.ts';
import { Random } from './random.ts';
import type { Cell } from './thing.ts';

const DAY = 86_400_000;
// Fixed, so that a seed gives the same rows on any day.
const END = Date.UTC(2026, 3, 1);
const SPAN = 2 * 365 * DAY;
/** Times are steps along the timeline, so that a million rows share the texts of a few thousand. */
const STEPS = 30_000;
const STEP = SPAN / STEPS;
const BRIEF_STEPS = 3;
/** How far ahead a deadline lies. */
const NOTICE_STEPS = Math.round((30 * DAY) / STEP);
const BIRTHS = { from: Date.UTC(1955, 0, 1), span: 50 * 365 * DAY };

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

const TIME_NAME = /_(at|time|timestamp)$|^(created|updated|modified|timestamp|datetime)$/;
const DATE_NAME = /(^|_)(date|birthday|dob)$|^date_|(?<!depends|based|add)_on$/;
const LENGTH_NAME = /(prep|cook|total|response|elapsed|wait|lead|run|up|read|reading|processing|travel)_time$/;

/** A text or a number whose name or format says that it is a time, where its type does not. */
export function isTime(cell: Cell): boolean {
  const { name, schema } = cell;
  if (schema.fieldType === 'timestamp' || schema.fieldType === 'date') return true;
  const format = String(schema.get('format') ?? '');
  if (/datetime|unix-time/.test(format)) return schema.fieldType !== undefined;
  const isNamed = (TIME_NAME.test(name) || DATE_NAME.test(name)) && !LENGTH_NAME.test(name);
  const isShown = /^\d{4}-\d\d-\d\dT\d\d:/.test(String(examplesOf(cell)[0]));
  if (schema.type === 'string')
    return (isNamed || isShown) && !format && !schema.get('pattern') && !schema.get('maxLength');
  const isBounded = schema.get('maximum') !== undefined || schema.get('multipleOf') !== undefined;
  return isNamed && !isBounded && (schema.type === 'integer' || schema.type === 'number');
}

export function timeMaker(cell: Cell): Maker {
  const { name, count, random, isKey, thing } = cell;
  const write = writerFor(cell);
  if (isKey) return (index) => write(END - SPAN + (index * SPAN) / Math.max(count, 1));
  if (/birth|^dob$/.test(name)) return () => write(BIRTHS.from + thing.luck * BIRTHS.span);
  const stepOf = stepper(cell);
  const jitter = new Random(random.seed, 'times').scatter();
  // Most fields are seldom made, as parts of something embedded, and need no table of their own.
  const known = count > STEPS ? new Array<unknown>(STEPS + NOTICE_STEPS + BRIEF_STEPS + 1).fill(undefined) : undefined;
  const at = (step: number): unknown => write(END - SPAN + (step + jitter(step)) * STEP);
  if (!known) return () => at(stepOf());
  return () => {
    const step = stepOf();
    known[step] ??= at(step);
    return known[step];
  };
}

function stepper({ name, thing }: Cell): () => number {
  const at = (stage: number): number => Math.floor((thing.first + (thing.last - thing.first) * stage) * STEPS);
  if (IS_DEADLINE.test(name)) return () => at(1) + NOTICE_STEPS;
  if (thing.kind?.isBrief && /^ends?(_|$)/.test(name)) return () => at(0.2) + BRIEF_STEPS;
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
  return (milliseconds) => {
    const iso = new Date(milliseconds).toISOString();
    return isDate ? iso.slice(0, 10) : `${iso.slice(0, 19)}Z`;
  };
}

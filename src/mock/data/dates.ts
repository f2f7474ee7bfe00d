import { unique } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import { Unreadable } from './findings.ts';

export type DateOrder = 'day-first' | 'month-first';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)\.?(.*)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)(.*)$/;
const DAY_THEN_NAME =
  /^(?:[a-z]+, )?(?<day>\d\d?)\.?[- ](?<name>[a-z]{3,})\.?[- ](?<year>\d{4}|\d\d)(?!\d)(?<time>.*)$/i;
const NAME_THEN_DAY = /^(?:[a-z]+, )?(?<name>[a-z]{3,})\.? (?<day>\d\d?),? (?<year>\d{4})(?<time>.*)$/i;
const TIME = /^(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([AP]M)? ?(Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?)?$/i;
/** Spreadsheets read 29 as 2029 and 30 as 1930. */
const CENTURY_PIVOT = 30;

interface Parts {
  year: string;
  month: string;
  day: string;
  time: string;
}

export interface DateOptions {
  order: DateOrder | undefined;
  withTime: boolean;
  /** Hears of what the text left open. */
  assume(assumption: string): void;
}

/** The orders that these values prove: `30/03/2026` proves that the day comes first. */
export function dateOrdersIn(texts: string[]): DateOrder[] {
  const proofOf = (text: string): DateOrder[] => {
    const [, first = 0, separator, second = 0] = YEAR_LAST.exec(text) ?? [];
    if (Number(first) > 12) return separator === '.' || Number(second) > 12 ? [] : ['day-first'];
    return Number(second) > 12 ? ['month-first'] : [];
  };
  return unique(texts.flatMap(proofOf));
}

/** RFC 3339 text. An offset and the digits of a fraction stay as they were written. */
export function readDate(text: string, { order, withTime, assume }: DateOptions): string | Unreadable {
  const parts = partsOf(text.replace(/\s+/g, ' '), order);
  if (parts instanceof Unreadable) return parts;
  const date = parts && isoDate(parts);
  const time = parts && isoTime(parts.time || ' 0:00');
  if (!parts || !date || !time || parseInstant(`${date}T${time.clock}${time.zone}`) === undefined) {
    return new Unreadable(`is not a date. Write it like ${withTime ? '2026-03-30T08:15:00Z' : '2026-03-30'}.`);
  }
  if (parts.year.length === 2) assume('years of two digits were taken to come last, and to lie from 1930 to 2029.');
  if (!withTime)
    return /[1-9]/.test(time.clock) ? new Unreadable(`has a time, but the field is a date. Write ${date}.`) : date;
  if (time.zone === '') assume('times without an offset were taken as UTC.');
  return `${date}T${time.clock}${time.zone || 'Z'}`;
}

function partsOf(text: string, order: DateOrder | undefined): Parts | Unreadable | undefined {
  const [isYearFirst, year = '', month = '', day = '', time = ''] = YEAR_FIRST.exec(text) ?? [];
  if (isYearFirst) return { year, month, day, time };
  return YEAR_LAST.test(text) ? yearLastParts(text, order) : namedMonthParts(text);
}

function yearLastParts(text: string, order: DateOrder | undefined): Parts | Unreadable {
  const [, first = '', separator, second = '', year = '', time = ''] = YEAR_LAST.exec(text) ?? [];
  const dayFirst = { year, month: second, day: first, time };
  const monthFirst = { year, month: first, day: second, time };
  if (Number(first) > 12 || Number(first) === Number(second)) return dayFirst;
  if (Number(second) > 12 || order === 'month-first') return monthFirst;
  if (separator === '.' || order === 'day-first') return dayFirst;
  const [one, other] = [isoDate(monthFirst), isoDate(dayFirst)];
  return new Unreadable(`may be ${one} or ${other}, and the other dates do not settle it. Write it year first.`);
}

function namedMonthParts(text: string): Parts | undefined {
  const {
    year = '',
    name = '',
    day = '',
    time = '',
  } = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups ?? {};
  const month = MONTHS.findIndex((each) => name !== '' && each.startsWith(name.toLowerCase())) + 1;
  return month > 0 ? { year, month: String(month), day, time } : undefined;
}

function isoDate({ year, month, day }: Parts): string {
  const century = Number(year) < CENTURY_PIVOT ? '20' : '19';
  return `${year.padStart(4, century)}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
}

function isoTime(text: string): { clock: string; zone: string } | undefined {
  const [, hour, minute, second = '00', fraction, half, utc, zoneHour, zoneMinute = '00'] = TIME.exec(text) ?? [];
  if (hour === undefined || (half && Number(hour) > 12)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : hour;
  const clock = `${String(hours).padStart(2, '0')}:${minute}:${second}${fraction ? `.${fraction}` : ''}`;
  if (zoneHour) return { clock, zone: `${zoneHour}:${zoneMinute}` };
  return { clock, zone: utc ? 'Z' : '' };
}

const ISO_8601 =
  /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:[Zz]|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

export const MILLISECOND = 1000;
export const SECOND = 1000 * MILLISECOND;
export const DAY = 86_400 * SECOND;

const DAYS_IN_MONTH = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/** The Gregorian calendar repeats after 400 years. Adding them avoids `Date.UTC` reading the year 1 as 1901. */
const CYCLE_MILLISECONDS = 146_097 * 86_400_000;

/** Microseconds since 1970, which `Date` would round away. A bare date is midnight, and no offset means UTC. */
export function parseInstant(text: string): number | undefined {
  const match = ISO_8601.exec(text);
  if (!match) return undefined;
  const [, y, m, d, hour = 0, minute = 0, second = 0, fraction, sign, offsetHour = 0, offsetMinute = 0] = match;
  const [year, month, day] = [Number(y), Number(m), Number(d)];
  if (!isRealDay(year, month, day) || +hour > 23 || +minute > 59 || +second > 60) return undefined;
  if (+offsetHour > 23 || +offsetMinute > 59) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (+offsetHour * 60 + +offsetMinute);
  const milliseconds = Date.UTC(year + 400, month - 1, day, +hour, +minute - offset, +second) - CYCLE_MILLISECONDS;
  return milliseconds * MILLISECOND + (fraction ? Number(fraction.slice(0, 6).padEnd(6, '0')) : 0);
}

function isRealDay(year: number, month: number, day: number): boolean {
  if (month === 2 && day === 29) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= (DAYS_IN_MONTH[month - 1] ?? 0);
}

/** ISO 8601 with as many digits as the instant needs. */
export function formatInstant(instant: number, offsetMinutes = 0): string {
  const fraction = ((instant % SECOND) + SECOND) % SECOND;
  const wholeSeconds = new Date((instant - fraction) / MILLISECOND + offsetMinutes * 60_000).toISOString().slice(0, 19);
  const digits = fraction === 0 ? '' : `.${String(fraction).padStart(6, '0').replace(/000$/, '')}`;
  if (offsetMinutes === 0) return `${wholeSeconds}${digits}Z`;
  const offset = new Date(Math.abs(offsetMinutes) * 60_000).toISOString().slice(11, 16);
  return `${wholeSeconds}${digits}${offsetMinutes < 0 ? '-' : '+'}${offset}`;
}

/** The smallest step that a timestamp, as written, can show. */
export function precisionOf(text: string): number {
  const digits = /[.,](\d+)/.exec(text)?.[1]?.length ?? 0;
  return 10 ** Math.max(0, 6 - digits);
}

/** The date with which an ISO 8601 time starts. */
export function datePart(time: string): string {
  return time.slice(0, 'YYYY-MM-DD'.length);
}

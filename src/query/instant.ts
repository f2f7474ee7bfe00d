const ISO_8601 =
  /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:[Zz]|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

export const MILLISECOND = 1000;
export const SECOND = 1000 * MILLISECOND;
export const DAY = 86_400 * SECOND;

/** Microseconds since 1970, which `Date` would round away. A bare date is midnight, and no offset means UTC. */
export function parseInstant(text: string): number | undefined {
  const match = ISO_8601.exec(text);
  if (!match) return undefined;
  const part = (index: number): number => Number(match[index] ?? 0);
  const date = new Date(0);
  date.setUTCFullYear(part(1), part(2) - 1, part(3));
  const isRealDay = date.getUTCMonth() === part(2) - 1 && date.getUTCDate() === part(3);
  if (!isRealDay || part(4) > 23 || part(5) > 59 || part(6) > 60 || part(9) > 23 || part(10) > 59) return undefined;
  const offsetMinutes = (match[8] === '-' ? -1 : 1) * (part(9) * 60 + part(10));
  const seconds = (part(4) * 60 + part(5) - offsetMinutes) * 60 + part(6);
  const fraction = Number((match[7] ?? '').slice(0, 6).padEnd(6, '0'));
  return date.getTime() * MILLISECOND + seconds * SECOND + fraction;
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

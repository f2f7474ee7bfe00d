import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatInstant, parseInstant, precisionOf } from './instant.ts';

const RUNS = { seed: 1, numRuns: 2000 };
const dates = (min: string, max: string) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
const pad = (value: number, width = 2) => String(value).padStart(width, '0');

test('a timestamp of any year and offset is the instant that Date reads', () => {
  const zone = fc
    .tuple(fc.constantFrom('+', '-'), fc.nat(23), fc.nat(59))
    .map(([sign, hours, minutes]) => `${sign}${pad(hours)}:${pad(minutes)}`);
  const date = fc.oneof(dates('0000-01-01', '0100-01-01'), dates('0100-01-01', '9999-12-31'));
  fc.assert(
    fc.property(date, fc.oneof(fc.constant('Z'), zone), (date, zone) => {
      const text = date.toISOString().replace('Z', zone);
      expect(parseInstant(text)).toBe(Date.parse(text) * 1000);
    }),
    RUNS,
  );
});

test('formatting keeps every microsecond, at any offset', () => {
  const offsets = fc.integer({ min: -1439, max: 1439 });
  fc.assert(
    fc.property(dates('1700-01-01', '2250-01-01'), fc.nat(999), offsets, (date, microseconds, offset) => {
      const instant = date.getTime() * 1000 + microseconds;
      const text = formatInstant(instant, offset);
      expect([Date.parse(text), parseInstant(text)]).toEqual([date.getTime(), instant]);
    }),
    RUNS,
  );
});

test.each([1900, 2000, 2023, 2024])('only the days that %i has are dates', (year) => {
  for (let month = 0; month <= 13; month++) {
    for (let day = 0; day <= 32; day++) {
      const text = `${year}-${pad(month)}-${pad(day)}`;
      const date = new Date(Date.UTC(year, month - 1, day));
      expect(parseInstant(text), text).toBe(date.toISOString().startsWith(text) ? date.getTime() * 1000 : undefined);
    }
  }
});

test.each([
  ['1970-01-01T00:00:00.000001Z', 1],
  ['1969-12-31T23:59:59.999999Z', -1],
  ['1970-01-01T00:00:00.123456999Z', 123_456],
  ['1970-01-01 00:00:00,5', 500_000],
  ['1970-01-01t00:01z', 60_000_000],
  ['1970-01-01T05:30:00+0530', 0],
  ['1969-12-31T22:00:00-02', 0],
  ['1969-12-31T23:59:60Z', 0],
])('%s is %i microseconds', (text, instant) => {
  expect(parseInstant(text)).toBe(instant);
});

test.each(['T24:00:00Z', 'T00:60:00Z', 'T00:00:61Z', 'T00:00+24:00', 'T00:00+00:60', 'T00:00:00.Z', 'T00', 'Z', '\n'])(
  'a date followed by %j is no instant',
  (rest) => {
    expect(parseInstant(`2024-01-01${rest}`)).toBeUndefined();
  },
);

test.each([
  [0, 0, '1970-01-01T00:00:00Z', 1_000_000],
  [120_000, 330, '1970-01-01T05:30:00.120+05:30', 1000],
  [-1, -30, '1969-12-31T23:29:59.999999-00:30', 1],
])('%i at an offset of %i minutes is written %s, in steps of %i', (instant, offset, text, step) => {
  expect(formatInstant(instant, offset)).toBe(text);
  expect(precisionOf(text)).toBe(step);
});

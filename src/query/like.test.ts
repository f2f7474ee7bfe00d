import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileLike, escapeLike } from './like.ts';

const RUNS = { seed: 1, numRuns: 2000 };
/** Each piece of a pattern, and the regular expression that means the same. */
const PIECES = [
  ['%', '.*'],
  ['_', '.'],
  ['a', 'a'],
  ['.', '\\.'],
  ['😀', '😀'],
  ['\\%', '%'],
  ['\\_', '_'],
  ['\\\\', '\\\\'],
  ['\\a', 'a'],
] as const;
const text = fc.string({ unit: fc.constantFrom(...'aaaaA.😀%_\\\n'), maxLength: 5 });

test('a pattern matches what the same regular expression does', () => {
  const pieces = fc.array(fc.oneof(fc.constantFrom(...PIECES), fc.constantFrom(...PIECES.slice(0, 3))), {
    maxLength: 6,
  });
  let matched = 0;
  fc.assert(
    fc.property(pieces, fc.array(text), (pieces, texts) => {
      const matches = compileLike(pieces.map(([like]) => like).join(''));
      const oracle = new RegExp(`^${pieces.map(([, regex]) => regex).join('')}$`, 'su');
      matched += texts.filter(matches).length;
      return texts.every((each) => matches(each) === oracle.test(each));
    }),
    RUNS,
  );
  expect(matched).toBeGreaterThan(400);
});

test('escaped text stands only for itself', () => {
  fc.assert(
    fc.property(text, text, (needle, other) => {
      expect(compileLike(escapeLike(needle))(needle)).toBe(true);
      expect(compileLike(escapeLike(needle))(other)).toBe(other === needle);
      expect(compileLike(`%${escapeLike(needle)}%`)(other)).toBe(other.includes(needle));
    }),
    RUNS,
  );
});

test('a backslash at the end is a backslash', () => {
  expect(['a\\', 'a'].map(compileLike('a\\'))).toEqual([true, false]);
});

test('a pattern that would stall a regular expression gets its answer', () => {
  const run = 'a'.repeat(2000);
  expect([run, `${run}b`].map(compileLike(`${'%a'.repeat(100)}%b`))).toEqual([false, true]);
});

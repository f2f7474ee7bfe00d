import fc from 'fast-check';
import { expect, test } from 'vitest';
import { agreedOrder } from './collation.ts';

const bytes = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const icu = (options: Intl.CollatorOptions) => new Intl.Collator('en', options).compare;
const collations: Record<string, (a: string, b: string) => number> = {
  bytes,
  'lower case': (a, b) => bytes(a.toLowerCase(), b.toLowerCase()),
  'upper case': (a, b) => bytes(a.toUpperCase(), b.toUpperCase()),
  ICU: icu({}),
  'ICU with numbers': icu({ numeric: true }),
  'ICU without punctuation': icu({ ignorePunctuation: true }),
  'ICU with numbers and without punctuation': icu({ numeric: true, ignorePunctuation: true }),
};

test.each([
  ['words', 'abzABZ019 -_.%éÉß\u0301Σ中😀'],
  ['numbers', '00129-. aB'],
])('an agreed order of %s is the order of every collation', (_, alphabet) => {
  const part = fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 4 });
  let decided = 0;
  fc.assert(
    fc.property(part, part, part, (shared, restA, restB) => {
      const [a, b] = [shared + restA, shared + restB];
      const order = agreedOrder(a, b);
      expect(order + agreedOrder(b, a)).toBe(0);
      if (order === 0) return;
      decided++;
      expect(Object.keys(collations).filter((name) => Math.sign(collations[name]?.(a, b) ?? 0) !== order)).toEqual([]);
    }),
    { seed: 1, numRuns: 8000 },
  );
  expect(decided).toBeGreaterThan(500);
});

test.each([
  ['Van', 'Vet', -1],
  ['TR-0020', 'TR-0019', 1],
  ['Dock', 'Dock 2', -1],
  ['apple', 'Banana', 0],
  ['Bay 9', 'Bay 10', 0],
  ['a-c', 'ab', 0],
  ['é', 'f', 0],
  ['Dock', 'Dock ', 0],
  ['', 'a', 0],
])('%j against %j is %i', (a, b, order) => {
  expect(agreedOrder(a, b)).toBe(order);
});

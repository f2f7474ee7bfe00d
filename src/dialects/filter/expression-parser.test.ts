import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldLogic, leavesOf } from '../../query/filter.ts';
import { type Comparison, parseExpression } from './expression-parser.ts';
import { ExpressionError } from './expression-scanner.ts';

/** The tree, with every group bracketed and every comparison shown as its field. */
function shape(source: string): string {
  return foldLogic<Comparison, string>(parseExpression(source), {
    leaf: ({ field }) => field.text,
    and: (parts) => `(${parts.join(' & ')})`,
    or: (parts) => `(${parts.join(' | ')})`,
    not: (part) => `!${part}`,
  });
}

test.each([
  ['a eq 1 or b eq 2 and c eq 3', '(a | (b & c))'],
  ['a eq 1 and b eq 2 or c eq 3', '((a & b) | c)'],
  ['(a eq 1 or b eq 2)and c eq 3', '((a | b) & c)'],
  ['not a eq 1 and b eq 2', '(!a & b)'],
  ['NOT not(a eq 1 Or b eq 2)', '!!(a | b)'],
  ["notes eq 'x or y' or order eq and or android eq ')'", '(notes | order | android)'],
])('%s is %s', (source, expected) => {
  expect(shape(source)).toBe(expected);
});

test('tokens know where they start, and a doubled quote is a quote', () => {
  expect(parseExpression("  name eq\t'O''Neil'")).toMatchObject({
    field: { kind: 'word', text: 'name', position: 3 },
    operator: { kind: 'word', text: 'eq', position: 8 },
    values: [{ kind: 'text', text: "O'Neil", position: 11 }],
  });
});

test.each([
  ['', 'needs a field, "not" or "(" at position 1'],
  ["a 'eq' 1", 'needs an operator at position 3'],
  ['a eq ', 'needs a value at position 6'],
  ["a eq 'it''s", 'has a quote that is never closed at position 6'],
  ['(a eq 1', 'needs "and", "or" or ")" at position 8'],
  ['a eq 1)', 'needs "and", "or" or the end at position 7'],
  ['a eq 1 and', 'needs a field, "not" or "(" at position 11'],
])('"%s" %s', (source, message) => {
  expect(() => parseExpression(source)).toThrow(message);
});

test.each([
  ['(', ')'],
  ['not ', ''],
])('"%s" nests 64 deep, and no deeper', (open, close) => {
  const nested = (depth: number) => `${open.repeat(depth)}a eq 1${close.repeat(depth)}`;
  expect(leavesOf(parseExpression(nested(64)))).toHaveLength(1);
  for (const depth of [65, 2000]) expect(() => parseExpression(nested(depth))).toThrow('is nested deeper than 64');
});

test.each([
  ['x', 8184],
  ['é', 4092],
])('the limit is 8,192 bytes, in text made of %s', (character, count) => {
  const source = `ab eq '${character.repeat(count)}'`;
  expect(shape(source)).toBe('ab');
  expect(() => parseExpression(`${source} `)).toThrow('is longer than 8192 bytes');
});

const piece = fc.constantFrom('(', ')', "'", "''", ' ', '\n', '\u00a0', ' and ', ' or ', 'not ', 'a eq 1', '\ud83d');
const VALID = "(name eq 'O''Neil' or floor gt 2) and not kind eq 'a (b)'";
const edited = fc
  .tuple(fc.nat(VALID.length), fc.nat(4), fc.oneof(piece, fc.constant('')))
  .map(([at, cut, added]) => VALID.slice(0, at) + added + VALID.slice(at + cut));

test.each([
  ['any text', fc.string({ unit: 'binary' })],
  ['shuffled tokens', fc.string({ unit: piece, maxLength: 12 })],
  ['a valid expression with one edit', edited],
])('%s parses, or fails with an ExpressionError that points into it', (_, sources) => {
  fc.assert(
    fc.property(sources, (source) => {
      let comparisons: Comparison[] = [];
      try {
        comparisons = leavesOf(parseExpression(source));
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        const position = Number(/at position (\d+)$/.exec(error.message)?.[1]);
        return position >= 1 && position <= source.length + 1;
      }
      return comparisons.every(({ field }) => source.startsWith(field.text, field.position - 1));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

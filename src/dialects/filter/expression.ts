import { foldLogic, type Logic, mapLeaves, takesNoValue } from '../../query/filter.ts';
import { isNumeric, isTemporal } from '../../query/row.ts';
import { BadRequest, readOne, write } from '../wire.ts';
import { type Comparison, PLAIN_GRAMMAR, parseExpression } from './expression-parser.ts';
import { ExpressionError, quoted } from './expression-scanner.ts';
import { decodeOperands, operandsOf, takesSeveral } from './parameter.ts';
import { findTerm, slotOf } from './terms.ts';
import type { Criterion, FilterOption, Grammar, Where, WhereDialect } from './types.ts';

/** `(name eq 'Holmes' or building in (221,222)) and not contains(street,'Baker')` */
export const expression: WhereDialect = {
  encode(wire, criteria, { slot, grammar }) {
    const [only, ...others] = criteria;
    return write(wire, slot, formatExpression(only && others.length === 0 ? only : { and: criteria }, { grammar }));
  },
  decode(wire, where, options) {
    const source = String(readOne(wire, where.slot) ?? '');
    if (source === '') return [];
    try {
      return [mapLeaves(parseExpression(source, where.grammar), (each) => toCriterion(each, where, options))];
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw Object.assign(new BadRequest(slotOf(where), error.message), { cause: error });
    }
  },
};

const LEAF = 4;
const NEGATION = 3;

interface Fragment {
  text: string;
  binding: number;
}

/** Brackets every group, so that no server's idea of precedence matters; or, if `terse`, only where it must. */
export function formatExpression(tree: Logic<Criterion>, { terse = false, grammar = PLAIN_GRAMMAR } = {}): string {
  const bindings = grammar.tight === 'or' ? { and: 1, or: 2 } : { or: 1, and: 2 };
  const inside = (outer: number, { text, binding }: Fragment): string =>
    binding === LEAF || (terse && binding > outer) ? text : `(${text})`;
  const joined = (word: 'and' | 'or') => (parts: Fragment[]) => ({
    text: parts.map((part) => inside(bindings[word], part)).join(` ${grammar[word]} `),
    binding: bindings[word],
  });
  const negated = (part: Fragment): string => (grammar.tight === 'not' ? `(${part.text})` : inside(NEGATION - 1, part));
  return foldLogic<Criterion, Fragment>(tree, {
    leaf: (criterion) => ({ text: formatComparison(criterion, grammar), binding: LEAF }),
    and: joined('and'),
    or: joined('or'),
    not: (part) => ({ text: `${grammar.not} ${negated(part)}`, binding: NEGATION }),
  }).text;
}

function isQuoted({ type, op, unquoted }: FilterOption): boolean {
  return !isNumeric(type) && type !== 'boolean' && !takesNoValue(op) && !unquoted;
}

function formatComparison(criterion: Criterion, { forms, quote }: Grammar): string {
  const { option } = criterion;
  const { field = '', operator = '' } = option.term ?? {};
  const literals = operandsOf(criterion).map((value) => (isQuoted(option) ? quoted(String(value), quote) : value));
  const value = takesSeveral(option) ? `(${literals.join(',')})` : literals.join();
  const form = Object.hasOwn(forms, operator) ? forms[operator] : undefined;
  return (
    form?.replace(/\{(field|value)\}/g, (_, part) => (part === 'field' ? field : value)) ??
    `${field} ${operator} ${value}`
  );
}

function toCriterion({ field, operator, values }: Comparison, where: Where, options: FilterOption[]): Logic<Criterion> {
  const isFieldKnown = options.some(({ term }) => term?.field === field.text);
  const at = ` at position ${(isFieldKnown ? operator : field).position}`;
  const option = findTerm(where, options, field.text, operator.text, at);
  if (!option) return { and: [] };
  const [first] = values;
  if (!first) return { option, values: [true] };
  const misquoted = values.find(({ kind }) => isQuoted(option) !== (kind === 'text'));
  if (misquoted && !isTemporal(option.type)) {
    const quotes = `text in ${where.grammar.quote === "'" ? 'single' : 'double'} quotes`;
    throw new ExpressionError(`needs ${isQuoted(option) ? quotes : 'a value without quotes'}`, misquoted.position);
  }
  try {
    return decodeOperands(
      values.map(({ text }) => text),
      option,
    );
  } catch (error) {
    throw error instanceof BadRequest
      ? new ExpressionError(`has a wrong value (${error.message})`, first.position)
      : error;
  }
}

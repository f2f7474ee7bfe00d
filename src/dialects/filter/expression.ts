import { foldLogic, type Logic, mapLeaves, takesNoValue } from '../../query/filter.ts';
import { isNumeric, isTemporal } from '../../query/row.ts';
import { BadRequest, readOne, write } from '../wire.ts';
import { type Comparison, ExpressionError, parseExpression } from './expression-parser.ts';
import { decodeOperand } from './parameter.ts';
import { findTerm, slotOf } from './terms.ts';
import type { Criterion, FilterOption, Where, WhereDialect } from './types.ts';

/** `(name eq 'Holmes' or building eq 221) and not floor le 3` */
export const expression: WhereDialect = {
  encode(wire, criteria, where) {
    const [only, ...others] = criteria;
    return write(wire, where.slot, formatExpression(only && others.length === 0 ? only : { and: criteria }));
  },
  decode(wire, where, options) {
    const source = String(readOne(wire, where.slot) ?? '');
    try {
      return source === ''
        ? []
        : [mapLeaves(parseExpression(source), (comparison) => toCriterion(comparison, where, options))];
    } catch (error) {
      throw error instanceof ExpressionError ? new BadRequest(slotOf(where), error.message) : error;
    }
  },
};

const BINDING = { or: 1, and: 2, not: 3, leaf: 4 };

interface Fragment {
  text: string;
  binding: number;
}

/** Brackets every group, so that no server's idea of precedence matters; or, if `terse`, only where it must. */
export function formatExpression(tree: Logic<Criterion>, { terse = false } = {}): string {
  const inside =
    (outer: number) =>
    ({ text, binding }: Fragment) =>
      binding === BINDING.leaf || (terse && binding > outer) ? text : `(${text})`;
  const joined = (word: 'and' | 'or') => (parts: Fragment[]) => ({
    text: parts.map(inside(BINDING[word])).join(` ${word} `),
    binding: BINDING[word],
  });
  return foldLogic<Criterion, Fragment>(tree, {
    leaf: (criterion) => ({ text: formatComparison(criterion), binding: BINDING.leaf }),
    and: joined('and'),
    or: joined('or'),
    not: (part) => ({ text: `not ${inside(BINDING.and)(part)}`, binding: BINDING.not }),
  }).text;
}

function isQuoted({ type, op }: FilterOption): boolean {
  return !isNumeric(type) && type !== 'boolean' && !takesNoValue(op);
}

function formatComparison({ option, values: [value] }: Criterion): string {
  const literal = isQuoted(option) ? `'${String(value).replaceAll("'", "''")}'` : String(value);
  return `${option.term?.field} ${option.term?.operator} ${literal}`;
}

function toCriterion({ field, operator, value }: Comparison, where: Where, options: FilterOption[]): Logic<Criterion> {
  const isFieldKnown = options.some(({ term }) => term?.field === field.text);
  const option = findTerm(
    where,
    options,
    field.text,
    operator.text,
    ` at position ${(isFieldKnown ? operator : field).position}`,
  );
  if (!option) return { and: [] };
  if (isQuoted(option) !== (value.kind === 'text') && !isTemporal(option.type)) {
    throw new ExpressionError(
      `needs ${isQuoted(option) ? 'text in single quotes' : 'a value without quotes'}`,
      value.position,
    );
  }
  try {
    return { option, values: [decodeOperand(value.text, option)] };
  } catch (error) {
    throw error instanceof BadRequest
      ? new ExpressionError(`has a wrong value (${error.message})`, value.position)
      : error;
  }
}

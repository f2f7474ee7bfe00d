import type { ListOperation } from '../../contract/model.ts';
import { ExpressionError } from '../../dialects/filter/expression-scanner.ts';
import { fillPattern } from '../../dialects/filter/wrapping.ts';
import { decodeRequest } from '../../dialects/request.ts';
import { BadRequest, readOne, write } from '../../dialects/wire.ts';
import { EVERY_ROW, leavesOf } from '../../query/filter.ts';
import { answerList } from '../../server/answer-list.ts';
import { crash, type Fault, hasOperator, onConditions, onQuery, onWire, withOptions } from './fault.ts';

const hasExpressions = ({ filtering }: ListOperation): boolean => filtering.where?.style === 'expression';
const hasFlag =
  (flag: string, isHidden: boolean) =>
  ({ filtering }: ListOperation) =>
    filtering.options.some((option) => option.flag === flag && Boolean(option.fields[0]?.hidden) === isHidden);
const hasHiddenBound = ({ filtering }: ListOperation): boolean =>
  filtering.options.some(({ op, fields }) => op === 'gte' && fields[0]?.hidden);

/** Rewrites what stands outside quotes, in an expression that is valid to begin with. */
function rewritingExpression(change: (text: string) => string): Fault['answer'] {
  return onWire((wire, list) => {
    const { slot } = list.filtering.where ?? {};
    const text = decodeRequest(wire, list) && readOne(wire, slot);
    return text
      ? write(
          wire,
          slot,
          String(text).replace(/('[^']*')|[^']+/g, (part, quoted) => quoted ?? change(part)),
        )
      : wire;
  });
}

/** Predicates, patterns, expressions and flags. */
export const languageFaults: Fault[] = [
  {
    name: 'like-unanchored',
    description: 'A LIKE pattern needs to match only part of the value.',
    rule: 'filter-like',
    occursIn: (list) => hasOperator(list, 'like'),
    answer: onConditions(['like'], (condition) => ({ ...condition, values: [`%${condition.values[0]}%`] })),
  },
  {
    name: 'like-underscore-literal',
    description: 'In a LIKE pattern, _ is an ordinary character.',
    rule: 'filter-like',
    occursIn: (list) => hasOperator(list, 'like'),
    answer: onConditions(['like'], (condition) => ({
      ...condition,
      values: [String(condition.values[0]).replaceAll('_', '\\_')],
    })),
  },
  {
    name: 'present-keeps-blank',
    description: 'A blank string counts as present.',
    rule: 'filter-match',
    occursIn: (list) => hasOperator(list, 'present'),
    answer: onConditions(['present'], (condition) => ({ not: { ...condition, op: 'null' } })),
  },
  {
    name: 'null-keeps-blank',
    description: 'A blank string counts as null.',
    rule: 'filter-match',
    occursIn: (list) => hasOperator(list, 'null'),
    answer: onConditions(['null'], (condition) => ({ not: { ...condition, op: 'present' } })),
  },
  {
    name: 'underscored-field-ignored',
    spreads: true,
    description: 'The name is split at its first underscore, so filters on fields such as license_plate are ignored.',
    rule: 'filter-match',
    occursIn: ({ filtering }) => filtering.where?.unknown === 'ignore',
    misread: withOptions(({ term }) => term?.field.includes('_') && { fields: [] }),
  },
  {
    name: 'bare-date-refused',
    description: 'A date without a time gets a 400.',
    rule: 'filter-range',
    occursIn: ({ bareDates }) => bareDates,
    answer: onConditions(['lt', 'lte', 'gt', 'gte'], (condition) => {
      if (/^\d{4}-\d\d-\d\d$/.test(String(condition.values[0])))
        throw new BadRequest(condition.field, 'must be a timestamp');
      return condition;
    }),
  },
  {
    name: 'not-equal-is-equal',
    spreads: true,
    description: 'The operator for "not equal" is read as "equal".',
    rule: 'filter-match',
    occursIn: hasExpressions,
    misread: withOptions(({ op }) => op === 'ne' && { op: 'eq' }),
  },
  {
    name: 'parentheses-ignored',
    description: 'Parentheses are stripped from an expression.',
    rule: 'expression',
    occursIn: hasExpressions,
    answer: rewritingExpression((text) => text.replace(/[()]/g, '')),
  },
  {
    name: 'not-ignored',
    description: 'The word "not" is skipped.',
    rule: 'expression',
    occursIn: hasExpressions,
    answer: rewritingExpression((text) => text.replace(/\bnot /g, '')),
  },
  {
    name: 'or-is-and',
    description: 'All comparisons of an expression must hold, whatever joins them.',
    rule: 'expression',
    occursIn: hasExpressions,
    answer: rewritingExpression((text) => text.replace(/\bor\b/g, 'and')),
  },
  {
    name: 'bad-expression-500',
    description: 'An expression that does not parse gives a 500.',
    rule: 'invalid-filter',
    occursIn: hasExpressions,
    answer: (call) =>
      answerList(call).catch((error) => {
        if (error instanceof BadRequest && error.cause instanceof ExpressionError) crash();
        throw error;
      }),
  },
  {
    name: 'unknown-filter-ignored',
    description: 'A comparison with an unknown field or operator is silently dropped.',
    rule: 'unknown-filter',
    occursIn: ({ filtering }) => filtering.where?.unknown === 'reject',
    misread: (list) => ({
      ...list,
      filtering: { ...list.filtering, where: list.filtering.where && { ...list.filtering.where, unknown: 'ignore' } },
    }),
  },
  {
    name: 'retired-filter-works',
    description: 'The filter syntax of an older version still takes effect.',
    rule: 'retired-filter',
    occursIn: ({ filtering }) => filtering.retired.length > 0,
    answer: onWire((wire, { filtering }) => ({
      ...wire,
      query: wire.query.map(([name, value]) => [
        name.replace(/^\w+\[(\w+)_eq\]$/, (_, field) => fillPattern(filtering.where?.pattern ?? '', field, 'eq')),
        value,
      ]),
    })),
  },
  {
    name: 'widening-flag-narrows',
    description: 'The flag that adds the deleted rows returns only them.',
    rule: 'filter-flag',
    occursIn: hasFlag('widen', false),
    answer: onQuery(({ filter }, { filtering }) => {
      const field = filtering.options.find(({ flag }) => flag === 'widen')?.fields[0]?.path ?? '';
      const isOn = !leavesOf(filter).some((condition) => condition.field === field);
      return isOn && { filter: { and: [filter, { field, type: 'boolean', op: 'true', values: [] }] } };
    }),
  },
  {
    name: 'deleted-rows-shown',
    description: 'The rows that only the widening flag should add are always there.',
    rule: 'filter-flag',
    occursIn: hasFlag('widen', false),
    misread: withOptions(({ flag }) => flag === 'widen' && { fields: [] }),
  },
  {
    name: 'flag-off-keeps-the-rest',
    description: 'A narrowing flag that is off keeps only the other rows, instead of all.',
    rule: 'filter-flag',
    occursIn: hasFlag('narrow', false),
    misread: withOptions(({ flag }) => flag === 'narrow' && { flag: undefined }),
  },
  {
    name: 'one-truthy-spelling-missing',
    description: 'One of the spellings of true is read as false.',
    rule: 'hidden-filter',
    occursIn: hasFlag('narrow', true),
    misread: withOptions(({ truthy }) => truthy && { truthy: truthy.slice(0, -1) }),
  },
  {
    name: 'hidden-bound-ignored',
    description: 'The bound on the update time, which rows do not show, has no effect.',
    rule: 'hidden-filter',
    occursIn: hasHiddenBound,
    answer: onConditions(['gte'], () => EVERY_ROW),
  },
  {
    name: 'hidden-bound-ignores-offset',
    description: 'The bound on the update time, which rows do not show, loses its UTC offset.',
    rule: 'hidden-filter',
    occursIn: hasHiddenBound,
    answer: onConditions(['gte'], (condition) => ({
      ...condition,
      values: [String(condition.values[0]).replace(/[+-]\d\d:\d\d$/, 'Z')],
    })),
  },
];

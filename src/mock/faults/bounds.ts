import type { ListOperation } from '../../contract/model.ts';
import { EVERY_ROW, isRange, type Primitive } from '../../query/filter.ts';
import { type Fault, hasOperator, onConditions, withOptions } from './fault.ts';

const RANGES: Primitive[] = ['lt', 'lte', 'gt', 'gte'];

function boundsTime(list: ListOperation): boolean {
  return list.filtering.options.some(
    ({ op, type, fields }) => isRange(op) && type === 'timestamp' && !fields[0]?.hidden,
  );
}

function confusing(op: Primitive, mistaken: Primitive, description: string): Fault {
  return {
    name: `${op}-is-${mistaken}`,
    description,
    rule: 'filter-range',
    occursIn: (list) =>
      !list.assumed.has('boundary') && list.filtering.options.some((option) => option.op === op && !option.optional),
    answer: onConditions([op], (condition) => ({ ...condition, op: mistaken })),
  };
}

function rewritingTimes(change: (text: string) => string): Fault['answer'] {
  return onConditions(RANGES, (condition) =>
    condition.type === 'timestamp'
      ? { ...condition, values: condition.values.map((value) => change(String(value))) }
      : condition,
  );
}

export const boundFaults: Fault[] = [
  confusing('gte', 'gt', 'An inclusive lower bound leaves out the row that sits on it.'),
  confusing('lte', 'lt', 'An inclusive upper bound leaves out the row that sits on it.'),
  confusing('gt', 'gte', 'An exclusive lower bound keeps the row that sits on it.'),
  confusing('lt', 'lte', 'An exclusive upper bound keeps the row that sits on it.'),
  {
    name: 'upper-bound-ignored',
    description: 'Upper bounds have no effect.',
    rule: 'filter-range',
    occursIn: (list) => boundsTime(list) && hasOperator(list, 'lte'),
    answer: onConditions(['lt', 'lte'], () => EVERY_ROW),
  },
  {
    name: 'utc-offset-ignored',
    description: 'The UTC offset of a time bound is cut off.',
    rule: 'filter-range',
    occursIn: boundsTime,
    answer: rewritingTimes((text) => text.replace(/[+-]\d\d:\d\d$/, 'Z')),
  },
  {
    name: 'time-of-day-ignored',
    description: 'A time bound is cut to its date.',
    rule: 'filter-range',
    occursIn: boundsTime,
    answer: rewritingTimes((text) => text.slice(0, 10)),
  },
  {
    name: 'fraction-ignored',
    description: 'A time bound is cut to whole seconds.',
    rule: 'filter-range',
    occursIn: (list) => boundsTime(list) && !list.assumed.has('boundary'),
    answer: rewritingTimes((text) => text.replace(/\.\d+/, '')),
  },
  {
    name: 'date-bound-loses-its-day',
    description: 'A date as an inclusive upper bound means the midnight at its start.',
    rule: 'whole-day',
    occursIn: ({ filtering }) => filtering.options.some(({ wholeDay, op }) => wholeDay && op === 'lte'),
    misread: withOptions(({ op }) => op === 'lte' && { wholeDay: false }),
  },
];

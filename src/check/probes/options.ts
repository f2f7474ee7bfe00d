import type { ListOperation, Parameter } from '../../contract/model.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { optionWriting } from '../../dialects/filter/template.ts';
import type { Criteria, FilterOption } from '../../dialects/filter/types.ts';
import { wrap } from '../../dialects/filter/wrapping.ts';
import { DELIMITERS } from '../../protocol/parameters.ts';
import { unique } from '../../query/collections.ts';
import { leavesOf } from '../../query/filter.ts';
import { isNumeric, type Scalar } from '../../query/row.ts';
import { judgeSelection, type Selection } from '../judge/selection.ts';
import { parameterNamed } from '../list/lookups.ts';
import type { Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { type Probe, probe } from '../rules/rule.ts';
import { parameterSubject } from '../rules/subjects.ts';
import { describeCriteria } from './describe.ts';

const MAX_VALUE_LENGTH = 200;

/** Promised, looking at fields that rows show, and not fixed by the path or by being required. */
export function isPlain(option: FilterOption): boolean {
  const isVisible = option.fields.some((field) => !field.hidden);
  return isVisible && !option.flag && !option.optional && !option.required && !option.assumed;
}

type OptionTest = (option: FilterOption) => boolean;

export function hasOption(operation: ListOperation, test: OptionTest = () => true): boolean {
  return operation.filtering.options.some((option) => isPlain(option) && test(option));
}

/** The plain options that pass the test, less those that `--param` has fixed. */
export function optionsOf(session: Session, test: OptionTest = () => true): FilterOption[] {
  const isFixed = (option: FilterOption): boolean =>
    session.context.scope.some((criterion) => criterion.option === option);
  return session.operation.filtering.options.filter((option) => isPlain(option) && !isFixed(option) && test(option));
}

/** Whether the contract lets a client send this value. */
export function accepts({ operation }: Session, option: FilterOption, value: Scalar): boolean {
  const text = String(value);
  const parameter = parameterNamed(operation, option.slot?.name);
  if (!canBeWritten(operation, option, text, parameter)) return false;
  // Servers trim parameters, and take an empty one for none.
  if (text === '' || text !== text.trim() || text.length > MAX_VALUE_LENGTH || /\p{Cc}|\p{Cs}/u.test(text))
    return false;
  if (option.slot?.in === 'header' && /[^ -~]/.test(text)) return false;
  if (option.allowed) return option.allowed.includes(value);
  const schema = parameter?.schema;
  const isJudged =
    typeof value === 'string'
      ? schema?.member.type === 'string'
      : typeof value === 'number' && isNumeric(schema?.member.fieldType ?? 'string');
  if (!schema || !isJudged || option.wrapping || (option.separator && schema.type !== 'array')) return true;
  return validatorFor(schema.member, 'request')(value) === undefined;
}

function canBeWritten(operation: ListOperation, option: FilterOption, text: string, parameter?: Parameter): boolean {
  // Most servers split a list after they have decoded it, so no escape gets a delimiter through.
  const isJoined = option.separator !== undefined || (option.list && option.list !== 'repeat');
  if (isJoined && text.includes(option.separator ?? delimiterOf(parameter))) return false;
  if (option.unquoted) return /^[\w:.+-]+$/.test(text);
  if (!option.slot && operation.assumed.has('quoting') && /['"\\]/.test(text)) return false;
  return survivesWrapping(operation, option, text);
}

/** No contract says how a value would escape the text around it, or a wildcard of the pattern that it stands in. */
function survivesWrapping({ filtering }: ListOperation, option: FilterOption, text: string): boolean {
  const { wrapping, slot, list } = option;
  if (!wrapping || wrapping.isWhole) return true;
  if (wrapping.isPattern && /[%_*\\]/.test(text)) return false;
  if (list && wrapping.after && /["()[\]{}\\]/.test(text)) return false;
  const sharers = filtering.options.filter((each) => each.slot?.name === slot?.name);
  return (optionWriting(wrap(text, wrapping), sharers) ?? option).label === option.label;
}

function delimiterOf(parameter: Parameter | undefined): string {
  return decodeURIComponent(DELIMITERS[parameter?.style ?? ''] ?? ',');
}

export function selects(selection: Selection): Probe {
  return probe(
    describeCriteria(selection.criteria),
    (session) => judgeSelection(session, selection),
    coveredBy(selection.criteria),
  );
}

export function coveredBy(criteria: Criteria): string[] {
  return unique(leavesOf({ and: criteria }).map(({ option }) => parameterSubject(option.label)));
}

/** One probe for each value that the contract allows. */
export function selectsEach(
  session: Session,
  option: FilterOption,
  values: (Scalar | undefined)[],
  how?: Partial<Selection>,
): Probe[] {
  const usable = unique(values)
    .filter((value) => value !== undefined)
    .filter((value) => accepts(session, option, value));
  return usable.map((value) => selects({ ...how, criteria: [{ option, values: [value] }] }));
}

/** Whether the page shows only rows that the unfiltered list must show too. */
export function isNarrower({ ask }: Page): boolean {
  return leavesOf({ and: ask.criteria ?? [] }).every(
    ({ option }) => option.flag !== 'widen' && option.default === undefined && !option.required,
  );
}

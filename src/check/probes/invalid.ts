import type { ListOperation } from '../../contract/model.ts';
import { isSeekable } from '../../contract/traits.ts';
import { quoted } from '../../dialects/filter/expression-scanner.ts';
import { encodeParameter } from '../../dialects/filter/parameter.ts';
import { termOption } from '../../dialects/filter/terms.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { slotOfKey } from '../../dialects/sort/keyed.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { emptyWire, labelOf, readAll, type Slot, type Wire, write } from '../../dialects/wire.ts';
import { isDefined, unique } from '../../query/collections.ts';
import { takesNoValue } from '../../query/filter.ts';
import { type Field, isTemporal } from '../../query/row.ts';
import { passed } from '../judge/outcome.ts';
import { judgeStatus } from '../judge/status.ts';
import { type Ask, irregular } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { type Probe, probe } from '../rules/rule.ts';
import { describeSort } from './describe.ts';
import { smallestSize } from './sizes.ts';

// Requests that the contract does not allow. Where it promises a rejection, a rule of that name expects one.
// Where it does not, `no-server-error` still sends them.

const UNKNOWN_NAME = 'lw_no_such_field';

/** A request, and how a message names it. */
export interface NamedAsk {
  subject: string;
  ask: Ask;
}

export function rejects({ subject, ask }: NamedAsk): Probe {
  return probe(subject, (session) => judgeStatus(session, ask));
}

export function accepted({ subject, ask }: NamedAsk): Probe {
  return probe(subject, (session) => session.page(ask).then(() => passed));
}

/** Small pages, since a server that lets the mistake pass sends one. */
export function invalidRequest(
  session: Session,
  subject: string,
  tamper: (wire: Wire) => Wire,
  ask: Ask = {},
): NamedAsk {
  return { subject, ask: { size: smallestSize(session.operation), ...ask, tamper } };
}

/** An invalid request that the dialects can spell as it is. */
function asking(session: Session, subject: string, ask: Ask): NamedAsk {
  return { subject, ask: irregular({ size: smallestSize(session.operation), ...ask }) };
}

function withValues(session: Session, slot: Slot | undefined, values: unknown[]): NamedAsk[] {
  return slot
    ? values.map((value) => invalidRequest(session, `${labelOf(slot)}=${value}`, (wire) => write(wire, slot, value)))
    : [];
}

export function invalidSizes(session: Session, sample: Sample): NamedAsk[] {
  const { slot, min, max, allowed, zero } = session.operation.paging.size;
  // A server with no cap may take these for "everything", which is too much to ask of a large table.
  const low = max === undefined && !sample.complete ? [] : [-1, -5, ...(zero && zero !== 'reject' ? [] : [0])];
  const outside = [min > 1 ? min - 1 : undefined, allowed && !allowed.includes(min + 1) ? min + 1 : undefined];
  return withValues(session, slot, [...low, 'abc', min + 0.5, ...outside.filter(isDefined)]);
}

export function invalidPositions(session: Session): NamedAsk[] {
  const { slot, first, under } = session.operation.paging.position;
  if (!isSeekable(session.operation)) return withValues(session, slot, ['lw-never-issued', 'e30']);
  const low = under === 'first' ? [] : unique([first - 1, -1]);
  return withValues(session, slot, [...low, 'abc', first + 1.5]);
}

export function unknownSorts(session: Session): NamedAsk[] {
  const { fields, multiple, syntax } = session.operation.sorting;
  const known = fields[0]?.name ?? '';
  const unsortable = unsortableField(session.operation);
  const sorts: SortTerm[][] = [ascending(UNKNOWN_NAME)];
  if (multiple) sorts.push(ascending(known, UNKNOWN_NAME), ascending(UNKNOWN_NAME, known));
  if (unsortable && !syntax?.names) sorts.push(ascending(unsortable.name));
  sorts.push([{ name: UNKNOWN_NAME, direction: 'desc' }]);
  return sorts.map((sort) => asking(session, describeSort(sort), { sort }));
}

function ascending(...names: string[]): SortTerm[] {
  return names.map((name) => ({ name, direction: 'asc' }));
}

/** Letting a real but unlisted field through is the likelier mistake. A server that advertises fields may offer more. */
function unsortableField({ fields, sorting, echo }: ListOperation): Field | undefined {
  if (echo.sortable) return undefined;
  const isSortable = (field: Field): boolean => sorting.fields.some(({ path }) => path === field.path);
  return [...fields.values()].find((field) => !field.hidden && !field.many && !isSortable(field));
}

export function invalidDirections(session: Session): NamedAsk[] {
  const { syntax, fields } = session.operation.sorting;
  const [field] = fields;
  if (!syntax || !field || syntax.style === 'signed') return [];
  const slot = syntax.directionSlot ?? (syntax.style === 'keyed' ? slotOfKey(syntax, field.name) : syntax.slot);
  const prefixes = {
    suffixed: field.name + syntax.separator,
    trailing: `${field.name} `,
    keyed: '',
    split: '',
    named: '',
  };
  const prefix = prefixes[syntax.style];
  const tamper = (wire: Wire): Wire => write(wire, slot, `${prefix}sideways`);
  return [invalidRequest(session, `sort ${field.name} sideways`, tamper, { sort: ascending(field.name) })];
}

function invalidValuesFor(option: FilterOption): string[] {
  if (!option.slot || option.slot.in === 'path' || option.truthy || option.optional) return [];
  if (option.flag || option.type === 'boolean' || takesNoValue(option.op)) return ['maybe', '1'];
  if (isTemporal(option.type)) return ['not-a-time', '2024-13-45T25:00:00Z'];
  return option.type !== 'string' || option.allowed ? ['lw-invalid'] : [];
}

export function hasTypedFilter({ filtering }: ListOperation): boolean {
  return (
    filtering.where?.style === 'expression' || filtering.options.some((option) => invalidValuesFor(option).length > 0)
  );
}

export function invalidFilters(session: Session): NamedAsk[] {
  const { options } = session.operation.filtering;
  // A language reads a field's values in one place, whatever the operator.
  const distinct = options.filter(
    (option) =>
      !option.term ||
      options.find((each) => each.term?.field === option.term?.field && each.type === option.type && !each.truthy) ===
        option,
  );
  return [
    ...distinct.flatMap((option) =>
      withValues(
        session,
        option.slot,
        invalidValuesFor(option).map((text) => spelt(option, text)),
      ),
    ),
    ...malformedExpressions(session),
  ];
}

/** The text in the place of each of the option's values, so that nothing else is wrong with the request. */
function spelt(option: FilterOption, text: string): unknown {
  const values = readAll(encodeParameter(emptyWire(), { option, values: [text] }), option.slot);
  return values.length === 1 ? values[0] : values;
}

function malformedExpressions(session: Session): NamedAsk[] {
  const { where, options } = session.operation.filtering;
  const term = options.find((option) => !option.slot && option.type === 'string')?.term;
  if (where?.style !== 'expression' || !term) return [];
  const { quote, and } = where.grammar;
  const start = `${term.field} ${term.operator}`;
  const whole = `${start} ${quoted('a', quote)}`;
  const texts = [
    start,
    `(${whole}`,
    `${whole})`,
    whole.slice(0, -1),
    `${whole} ${and}`,
    `${whole} ${quoted('b', quote)}`,
  ];
  return withValues(session, where.slot, texts);
}

export function unknownFilters(session: Session): NamedAsk[] {
  const { where, options } = session.operation.filtering;
  const known =
    options.find((option) => option.term && option.type === 'string') ?? options.find((option) => option.term);
  const [field] = known?.fields ?? [];
  if (!where || !known?.term || !field) return [];
  // Where a value may stand alone, an unknown operator before it is just a part of that value.
  const takesBare = options.some(({ wrapping }) => wrapping?.isShared && wrapping.before === '');
  const namesOperators = where.style !== 'template' || `${where.pattern}${where.value}`.includes('{op}');
  const strangers = [
    termOption(where, { ...field, name: UNKNOWN_NAME }, known.term.operator, known),
    ...(namesOperators && !takesBare ? [termOption(where, field, 'lwop', known)] : []),
  ];
  return strangers.map((option) => asking(session, option.label, { criteria: [{ option, values: ['1'] }] }));
}

/** A huge position that a server cuts to 32 or 64 bits lands so many steps past the first. */
export const WRAPS_TO = 2;

/** Positions at which 32-bit integers, doubles and 64-bit integers give out. */
export function hugePositions(session: Session): (NamedAsk & { wraps: boolean })[] {
  const { slot, first } = session.operation.paging.position;
  const beyond = (bits: bigint): bigint => 2n ** bits + BigInt(first + WRAPS_TO);
  const positions = {
    'beyond 32 bits': beyond(32n),
    'beyond 53 bits': beyond(53n),
    'at the end of 64 bits': 2n ** 63n - 1n,
    'beyond 64 bits': beyond(64n),
  };
  return Object.entries(isSeekable(session.operation) ? positions : {}).map(([name, value]) => ({
    ...invalidRequest(session, `a position ${name}`, (wire) => write(wire, slot, value)),
    wraps: value === beyond(32n) || value === beyond(64n),
  }));
}

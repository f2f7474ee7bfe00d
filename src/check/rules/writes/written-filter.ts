import { readName } from '../../../contract/infer/filter-names.ts';
import { fieldsOf } from '../../../contract/lists/fields.ts';
import type { ListOperation } from '../../../contract/model.ts';
import { meaningOfOne } from '../../../dialects/filter/meaning.ts';
import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isRange, isSearch } from '../../../query/filter.ts';
import { compileFilter } from '../../../query/match.ts';
import { type Field, isScalar, readField, type Scalar } from '../../../query/row.ts';
import { count, show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { keyOf } from '../../list/page.ts';
import { samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { isSafeToTry, unclaimedInputs } from '../../probes/open-inputs.ts';
import { accepts } from '../../probes/options.ts';
import { eventually, type Snapshot, withWriter } from '../../probes/written.ts';
import type { TableWriter } from '../../write/table-writer.ts';
import { fieldPathOf, type Table, tableFor } from '../../write/tables.ts';
import { probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

/** Enough of our own rows for a filter to keep some and leave out others. */
const OWN_ROWS = 6;

/** The filters on what a create sets and rows do not show: those of `x-list`, and parameters named after such a field. */
function unseenFilters(operation: ListOperation, { leaves, create }: Table): FilterOption[] {
  const shown = fieldsOf(operation.row).map(({ path }) => path);
  const unseen = leaves.flatMap(({ path: inBody, schema: { fieldType: type } }): Field[] => {
    const path = fieldPathOf(inBody, create);
    return type && !shown.includes(path) ? [{ name: path, path, type }] : [];
  });
  const stated = operation.filtering.options.filter(
    ({ fields, assumed, required }) =>
      !assumed &&
      !required &&
      fields.length > 0 &&
      fields.every(({ path, hidden }) => hidden && unseen.some((each) => each.path === path)),
  );
  const named = unclaimedInputs(operation)
    .filter(isSafeToTry)
    .flatMap((input): FilterOption[] => {
      const { field, op } = (operation.guessed && readName(input, unseen, undefined)) || {};
      return field && op && !input.slot.many
        ? [{ label: input.label, slot: input.slot, fields: [field], op, type: field.type }]
        : [];
    });
  return [...stated, ...named].filter(
    ({ op, flag }) => !flag && (op === 'eq' || op === 'in' || isRange(op) || isSearch(op)),
  );
}

export const writtenFilter: Rule = {
  id: 'written-filter',
  promise: 'A filter on a field that rows do not show keeps exactly the created rows that were given a matching value.',
  when: '`--write`, and a filter on a field that the create operation sets and rows do not show',
  appliesTo(operation, contract) {
    const table = tableFor(contract, operation);
    return table !== undefined && unseenFilters(operation, table).length > 0;
  },
  owed: true,
  writes: true,
  ownRows: true,
  follows: ['each-row-once', 'page-position'],
  tests: ['filter'],
  probes: withWriter((writer, operation) =>
    unseenFilters(operation, writer.table).map((option) =>
      probe(option.label, (session) => judge(session, writer, option), [parameterSubject(option.label)]),
    ),
  ),
};

async function judge(first: Session, writer: TableWriter, option: FilterOption): Promise<Outcome> {
  while (writer.rows.length < OWN_ROWS) await writer.create();
  return eventually(first, (snapshot) => judgeListed(snapshot, writer, option));
}

async function judgeListed(
  { session, sample, find }: Snapshot,
  writer: TableWriter,
  option: FilterOption,
): Promise<Outcome> {
  const path = option.fields[0]?.path ?? '';
  const listed = writer.rows
    .filter(find)
    .map((written) => ({ key: keyOf(session.operation, written.row), sent: writer.sentRow(written) }));
  const values = listed
    .map(({ sent }) => readField(sent, path))
    .filter(isScalar)
    .filter((value) => accepts(session, option, value));
  const value = values[values.length >> 1];
  if (value === undefined) return needs('created rows in the list');
  const criterion = { option, values: [value] };
  const matches = compileFilter(meaningOfOne(criterion, []));
  const certain = listed.filter(
    ({ sent }) => !session.operation.guessed || isCertain(option, value, readField(sent, path)),
  );
  const walk = await session.walk(
    { ...sample.ask, criteria: [criterion] },
    samplePages(session.operation, sample.pageSize),
  );
  const intruders = certain.filter(({ key, sent }) => !matches(sent) && walk.keys.includes(key));
  const lost = certain.filter(({ key, sent }) => walk.complete && matches(sent) && !walk.keys.includes(key));
  if (intruders.length > 0)
    return failed(
      `${show(value)} lets ${count(intruders.length, 'row')} through whose ${path} was set to something else`,
      walk.pages[0],
    );
  if (lost.length > 0)
    return failed(
      `${show(value)} does not find ${count(lost.length, 'row')} whose ${path} was set to match`,
      walk.last,
    );
  return certain.some(({ sent }) => !matches(sent)) ? passed : needs('created rows with different values');
}

/** A name does not say whether a bound counts, nor whether text must match whole and in its case. */
function isCertain({ op }: FilterOption, value: Scalar, own: unknown): boolean {
  if (own === value) return !isRange(op);
  return typeof value !== 'string' || !String(own).toLowerCase().includes(value.toLowerCase());
}

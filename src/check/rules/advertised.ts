import type { ListOperation } from '../../contract/model.ts';
import { termOption } from '../../dialects/filter/terms.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { parseValue } from '../../dialects/value.ts';
import { readMessage } from '../../dialects/wire.ts';
import { isDefined } from '../../query/collections.ts';
import { isRange } from '../../query/filter.ts';
import { asArray, asObject } from '../../query/json.ts';
import { readField, type Scalar } from '../../query/row.ts';
import { failed, passed, skipped } from '../outcome.ts';
import type { Page } from '../page.ts';
import { describeCriteria } from '../probes/describe.ts';
import { matchProbes } from '../probes/matches.ts';
import { rangeProbes } from '../probes/ranges.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';
import type { Sample } from '../sample.ts';
import type { Session } from '../session.ts';

/** A server could advertise without end. */
const MAX_OFFERS = 40;

interface Offer {
  option: FilterOption;
  values: Scalar[];
}

export const advertised: Rule = {
  id: 'advertised',
  promise: 'Every field, operator and value that a response advertises works.',
  when: '`echo.filterable` or `echo.sortable`',
  appliesTo: ({ echo }) => Boolean(echo.filterable ?? echo.sortable),
  follows: ['filter-match', 'filter-range', 'sort-order'],
  probes(session, sample) {
    const [page] = sample.pages;
    const offers = offersOf(page, session.operation).slice(0, MAX_OFFERS);
    const sortable = asArray(readMessage(page.exchange, session.operation.echo.sortable))
      .map(String)
      .slice(0, MAX_OFFERS);
    const extraSorts = sortable.filter(
      (name) => !session.operation.sorting.fields.some((field) => field.name === name),
    );
    const probes = [...offers.flatMap((offer) => probesFor(session, offer, sample)), ...extraSorts.map(sortsBy)];
    return orElse(probes, 'the server advertises nothing beyond what the other rules check');
  },
};

function offersOf({ exchange }: Page, { echo: { filterable }, filtering, fields }: ListOperation): Offer[] {
  const { where } = filtering;
  if (!filterable || !where) return [];
  return asArray(readMessage(exchange, filterable.at))
    .map(asObject)
    .flatMap((entry) => {
      const read = (path: string | undefined): unknown => path && readField(entry, path);
      const name = String(read(filterable.name));
      const type =
        (['integer', 'number', 'boolean', 'timestamp'] as const).find((each) => each === read(filterable.type)) ??
        'string';
      const values = asArray(read(filterable.values))
        .map((value) => parseValue(value, type))
        .filter(isDefined);
      const field = filtering.options.find(({ term }) => term?.field === name)?.fields[0] ??
        fields.get(name) ?? { name, path: name, type };
      return asArray(read(filterable.operators))
        .map(String)
        .flatMap((operator) => {
          const op = Object.hasOwn(where.operators, operator) ? where.operators[operator] : undefined;
          const known = filtering.options.find(({ term }) => term?.field === name && term.operator === operator);
          const option = known ?? (op && termOption(where, field, operator, { op }));
          return option && field.type === type
            ? [{ option: { ...option, optional: known?.optional ?? !known }, values }]
            : [];
        });
    });
}

function probesFor(session: Session, { option, values }: Offer, sample: Sample): Probe[] {
  const isShown = sample.known.some((row) => option.fields.some(({ path }) => isDefined(readField(row, path))));
  const listed = option.op === 'eq' ? values.slice(0, 6).map((value) => answers(option, [value])) : [];
  if (!option.optional) return listed;
  const judged = !isShown
    ? []
    : isRange(option.op)
      ? rangeProbes(session, option, sample)
      : matchProbes(session, option, sample);
  if (judged.length > 0) return [...judged, ...listed];
  // Without the field in the rows, two values that exclude each other must not both keep every row.
  const extremes = {
    integer: [0, 2_000_000_011],
    number: [0, 2_000_000_011],
    string: ['lw-a', 'lw-b'],
    boolean: [true, false],
  }[option.type as string];
  const pair = values.length > 1 && option.op === 'eq' ? values.slice(0, 2) : extremes;
  return pair
    ? [
        answers(
          option,
          option.op === 'eq' || (['gt', 'gte', 'lt'].includes(option.op) && option.type !== 'string')
            ? pair
            : pair.slice(0, 1),
        ),
      ]
    : [];
}

function answers(option: FilterOption, values: Scalar[]): Probe {
  return probe(describeCriteria([{ option, values }]), async (session) => {
    const { ask, total } = await session.sample();
    const pages: Page[] = [];
    for (const value of values) pages.push(await session.page({ ...ask, criteria: [{ option, values: [value] }] }));
    const isIgnored = pages.length > 1 && (total ?? 0) > 3 && pages.every((page) => page.total === total);
    return isIgnored ? failed('each of the values keeps every row', pages, { witnesses: ['ignored'] }) : passed;
  });
}

function sortsBy(name: string): Probe {
  return probe(`sort by ${name}`, async (session) => {
    const { ask, rows } = await session.sample();
    const up = await session.page({ ...ask, sort: [{ name, direction: 'asc' }] });
    const down = await session.page({ ...ask, sort: [{ name, direction: 'desc' }] });
    if (up.keys.join() !== down.keys.join()) return passed;
    const differs = new Set(rows.map((row) => readField(row, name))).size > 1;
    return differs
      ? failed('both directions give the same rows', [down, up])
      : skipped('needs rows that show different values in the field');
  });
}

import type { ListOperation } from '../../../contract/model.ts';
import type { FilterOption } from '../../../dialects/filter/types.ts';
import { isRange, isSearch } from '../../../query/filter.ts';
import { DAY, formatInstant, MILLISECOND, parseInstant } from '../../../query/instant.ts';
import { readField, type Scalar } from '../../../query/row.ts';
import { failed, grossDiscrepancy, type Outcome, passed, SHIFTED_ROWS } from '../../judge/outcome.ts';
import { judgeSelection } from '../../judge/selection.ts';
import { NO_ROWS, needs, skipped } from '../../judge/skip.ts';
import { judgeOmissions, judgeRepeats } from '../../judge/walk.ts';
import { isUnconfirmable } from '../../list/lookups.ts';
import type { Page } from '../../list/page.ts';
import { haveSameKeys } from '../../list/page.ts';
import { type Sample, samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { describeCriteria } from '../../probes/describe.ts';
import { ABSENT_TEXT } from '../../probes/values.ts';
import { orElse, type Probe, probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

const BEFORE_ANY_ROW = 400 * DAY;
const DAYS_BEYOND_ANY_ROW = 2000;
/** Where among the times in the rows the bounds are set. */
const BOUND_QUANTILES = [0.3, 0.6, 0.9];
/** The largest UTC offset in use, which moves a bound the furthest if it is dropped. */
const FAR_OFFSET_MINUTES = 14 * 60;

function isCheckable(option: FilterOption): boolean {
  const { required, optional, flag, op, type } = option;
  const hasLaws = flag === 'narrow' || isSearch(op) || (isRange(op) && type === 'timestamp');
  return hasLaws && !required && !optional && isUnconfirmable(option);
}

export const hiddenFilter: Rule = {
  id: 'hidden-filter',
  promise:
    'A filter on something that rows do not show gives a subset, the same rows for equal spellings, ' +
    'and no more rows for a narrower bound.',
  when: 'a flag, search or time bound on a `hidden` field, or one that is `assumed`',
  appliesTo: ({ filtering }) => filtering.options.some(isCheckable),
  owed: true,
  follows: ['page-size', 'each-row-once'],
  tests: ['filter'],
  probes: ({ operation }, sample) =>
    orElse(
      sample.rows.length > 0
        ? operation.filtering.options.filter(isCheckable).flatMap((option) => probesFor(operation, option, sample))
        : [],
      NO_ROWS,
    ),
};

function probesFor(operation: ListOperation, option: FilterOption, sample: Sample): Probe[] {
  const trying = (value: Scalar, run: Probe['run']): Probe =>
    probe(describeCriteria([{ option, values: [value] }]), run, [parameterSubject(option.label)]);
  const keeping = (value: Scalar, verdict: boolean): Probe =>
    trying(value, (session) =>
      judgeSelection(session, { criteria: [{ option, values: [value] }], oracle: () => verdict, keepsAll: verdict }),
    );
  if (isSearch(option.op)) return [keeping(ABSENT_TEXT, false)];
  if (option.flag) {
    const [first = true, ...others] = option.truthy ?? [];
    return [
      trying(first, (session) => judgeSubset(session, option, first)),
      ...others.map((other) => trying(other, (session) => judgeAlike(session, option, first, other))),
    ];
  }
  const latest = Math.max(Date.now() * MILLISECOND, timesIn(operation, sample).at(-1) ?? 0);
  const early = formatInstant(BEFORE_ANY_ROW);
  const late = formatInstant((Math.floor(latest / DAY) + DAYS_BEYOND_ANY_ROW) * DAY);
  const keepsLater = option.op.startsWith('gt');
  return [
    keeping(early, keepsLater),
    keeping(late, !keepsLater),
    probe(`${option.label} at several times`, (session) => judgeBounds(session, option, sample)),
  ];
}

async function pageFor(session: Session, option: FilterOption, value: Scalar): Promise<Page> {
  return session.page({ ...(await session.sample()).ask, criteria: [{ option, values: [value] }] });
}

async function judgeSubset(session: Session, option: FilterOption, value: Scalar): Promise<Outcome> {
  const sample = await session.sample();
  const pages = sample.complete ? samplePages(session.operation, sample.pageSize) : 2;
  const walk = await session.walk({ ...sample.ask, criteria: [{ option, values: [value] }] }, pages);
  const repeats = judgeRepeats(session, walk);
  if (repeats || !sample.complete) return repeats ?? judgeNoMore(walk.pages[0], sample.pages[0]);
  // New rows arrive in a busy feed, but they are in the next unfiltered walk, and so never show twice.
  const isIdle = walk.keys.length >= sample.keys.length;
  return (
    judgeOmissions(session, sample, walk.pages) ??
    (isIdle ? skipped('hidden', 'it left out no rows, and whether there are any to leave out cannot be known') : passed)
  );
}

async function judgeAlike(session: Session, option: FilterOption, a: Scalar, b: Scalar): Promise<Outcome> {
  const [first, second] = [await pageFor(session, option, a), await pageFor(session, option, b)];
  const strangers = [
    ...second.keys.filter((key) => !first.keys.includes(key)),
    ...first.keys.filter((key) => !second.keys.includes(key)),
  ];
  if (strangers.length === 0 && first.total === second.total) return passed;
  const sizes = [second, first].map((page) => page.total ?? page.rows.length);
  return failed(`it gives other rows than ${option.label}=${a}: ${sizes.join(' against ')}`, [second, first], {
    symptoms: strangers,
    tolerance: SHIFTED_ROWS,
  });
}

function judgeNoMore(narrower: Page, wider: Page): Outcome {
  const [fewer = narrower.rows.length, more = wider.rows.length] = [narrower.total, wider.total];
  return fewer <= more
    ? passed
    : failed(
        `a narrower request gives more rows: ${fewer} against ${more}`,
        [narrower, wider],
        grossDiscrepancy(fewer, more),
      );
}

/** The times that rows do show, in order. They are the best guess at where the hidden ones lie. */
function timesIn({ fields }: ListOperation, { known }: Sample): number[] {
  const paths = [...fields.values()].filter(({ type }) => type === 'timestamp').map(({ path }) => path);
  return known
    .flatMap((row) => paths.flatMap((path) => parseInstant(String(readField(row, path))) ?? []))
    .sort((a, b) => a - b);
}

async function judgeBounds(session: Session, option: FilterOption, sample: Sample): Promise<Outcome> {
  const [whole] = (await session.sample()).pages;
  const times = timesIn(session.operation, sample);
  const bounds = BOUND_QUANTILES.flatMap((share) => times[Math.floor(times.length * share)] ?? []);
  if (bounds.length === 0) return needs('a timestamp in the rows, to choose bounds by');
  let wider = whole;
  for (const bound of option.op.startsWith('gt') ? bounds : bounds.toReversed()) {
    const page = await pageFor(session, option, formatInstant(bound));
    const outcome = judgeNoMore(page, wider);
    const isInside = page.rows.length > 0 && (page.total !== whole.total || !haveSameKeys(page, whole));
    const respelt =
      isInside && !session.operation.guessed
        ? await judgeAlike(session, option, formatInstant(bound), formatInstant(bound, FAR_OFFSET_MINUTES))
        : passed;
    if (outcome.status === 'failed') return outcome;
    if (respelt.status === 'failed') return respelt;
    wider = page;
  }
  return passed;
}

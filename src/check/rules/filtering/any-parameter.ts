import { readName } from '../../../contract/infer/filter-names.ts';
import type { ListOperation } from '../../../contract/model.ts';
import { isRange, isSearch } from '../../../query/filter.ts';
import { isNumeric, isScalar, readField, type Scalar } from '../../../query/row.ts';
import { count, show } from '../../../query/text.ts';
import { isBadRequest } from '../../http/exchange.ts';
import { SPARE_PAGES } from '../../judge/cost.ts';
import { discrepancy, type Failure, failed, grossDiscrepancy, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { judgeRepeats } from '../../judge/walk.ts';
import { sizeNear } from '../../list/asks.ts';
import { isUnconfirmable } from '../../list/lookups.ts';
import type { Ask, Page } from '../../list/page.ts';
import { haveSameKeys } from '../../list/page.ts';
import { type Sample, samplePages } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import type { Walk } from '../../list/walk.ts';
import { effectOf } from '../../probes/effect.ts';
import { fieldsFor, valuesToTry } from '../../probes/field-values.ts';
import {
  isSafeToTry,
  isShaper,
  mayPage,
  type OpenInput,
  sending,
  statedValues,
  unclaimedInputs,
} from '../../probes/open-inputs.ts';
import { probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

const VALUES_TRIED = 5;
/** A description as long as this may well state a condition. */
const LONG_DESCRIPTION = 60;
const SMALL_PAGES = 3;
const NO_EFFECT = skipped('not-understood', 'no value was seen to have an effect');
/** These ask for another order each time, or for rows that are picked by chance. */
const BY_CHANCE = /rand|shuffle|sample/i;

/** The inputs that `x-list` gives no meaning, or one that rows cannot confirm. */
function obscureInputs(operation: ListOperation): OpenInput[] {
  const judged = operation.filtering.options.filter(
    (option) => option.term || option.flag || option.op !== 'eq' || !isUnconfirmable(option),
  );
  return unclaimedInputs(operation, judged).filter(
    (input) => isSafeToTry(input) && !isShaper(input) && !mayPage(input) && !BY_CHANCE.test(input.name),
  );
}

export const anyParameter: Rule = {
  id: 'any-parameter',
  promise:
    'Whatever a parameter means, a walk under it shows no row twice, as many as its total says, and ' +
    'the same in pages of any size. One that is named after a field and an operator takes real values.',
  when: 'a parameter that `x-list` does not explain',
  appliesTo: (operation) => obscureInputs(operation).length > 0,
  owed: true,
  isStandIn: true,
  follows: ['page-size', 'page-position', 'next-link', 'each-row-once', 'stable-ties'],
  probes: ({ operation, context }, { rows }) =>
    rows.length < 2
      ? needs(`at least two rows; found ${rows.length}`)
      : obscureInputs(operation)
          .filter(({ name }) => !Object.hasOwn(context.http.target.params, name))
          .map((input) => probe(input.label, (session) => judge(session, input), [parameterSubject(input.label)])),
};

/** `owner__name` takes the name of a row of the list of owners. */
async function relatedValues({ context }: Session, { name }: OpenInput): Promise<Scalar[]> {
  const [, noun = '', field = ''] = /([a-z]+)(?:__|[._[]|\]\[)(\w+)\]?$/i.exec(name) ?? [];
  const rows = noun ? ((await context.rowsNamed?.(noun)) ?? []) : [];
  return rows
    .slice(0, 2)
    .map((row) => readField(row, field))
    .filter(isScalar);
}

async function valuesFor(session: Session, input: OpenInput, sample: Sample): Promise<Scalar[]> {
  const fromRows = fieldsFor(input, [...session.operation.fields.values()], sample).flatMap((field) =>
    valuesToTry(input, field, sample).slice(0, 1),
  );
  return [...new Set([...statedValues(input), ...(await relatedValues(session, input)), ...fromRows])]
    .filter((value) => !BY_CHANCE.test(String(value)))
    .slice(0, VALUES_TRIED);
}

async function judge(session: Session, input: OpenInput): Promise<Outcome> {
  const sample = await session.sample();
  for (const value of await valuesFor(session, input, sample)) {
    const ask = { ...sample.ask, ...sending(input, value) };
    const page = await session.get(ask);
    if (page.status >= 500)
      return { ...failed(`with ${show(value)}, got ${page.describe()}`, page), explainedBy: 'no-server-error' };
    const isReordered = page.rows.length > 1 && !haveSameKeys(page, sample.pages[0]);
    if (effectOf(page, sample) !== 'some' && !isReordered) continue;
    const outcome = await judgeLaws(session, ask, sample);
    return outcome.status === 'failed' ? { ...outcome, seen: `with ${show(value)}, ${outcome.seen}` } : outcome;
  }
  return (await judgeRefusals(session, input, sample)) ?? NO_EFFECT;
}

/** A parameter that is named after a field and an operator plainly takes that field's text or numbers. */
async function judgeRefusals(session: Session, input: OpenInput, sample: Sample): Promise<Failure | undefined> {
  const { field, op = 'eq' } = readName(input, [...session.operation.fields.values()], undefined) ?? {};
  const isPlain =
    field && !field.values && (field.type === 'string' ? isSearch(op) : isNumeric(field.type) && isRange(op));
  const values =
    isPlain && input.description.length < LONG_DESCRIPTION ? valuesToTry(input, field, sample).slice(0, 2) : [];
  const pages: Page[] = [];
  for (const value of values) pages.push(await session.get({ ...sample.ask, ...sending(input, value) }));
  const isRefused = pages.length > 1 && pages.every(isBadRequest);
  return isRefused ? failed(`it is declared, and values from real rows get ${pages[0]?.describe()}`, pages) : undefined;
}

async function judgeLaws(session: Session, ask: Ask, sample: Sample): Promise<Outcome> {
  const { operation } = session;
  const walk = await session.walk(ask, sample.complete ? samplePages(operation, sample.pageSize) + SPARE_PAGES : 2);
  const failure = judgeRepeats(session, walk, sample) ?? judgeTotal(walk) ?? (await judgeSmallerPages(session, walk));
  return (
    failure ??
    (walk.rows.length > 1 || walk.pages[0].total !== undefined ? passed : needs('a value that keeps several rows'))
  );
}

function judgeTotal({ pages: [first], last, rows, complete }: Walk): Failure | undefined {
  if (!complete || first.total === undefined || first.total === rows.length) return undefined;
  const seen = `the total is ${first.total}, but a walk shows ${count(rows.length, 'row')}`;
  // Between two pages, rows may come and go.
  const basis = first === last ? discrepancy : grossDiscrepancy;
  return failed(seen, [...new Set([first, last])], basis(first.total, rows.length));
}

async function judgeSmallerPages(session: Session, whole: Walk): Promise<Failure | undefined> {
  const size = sizeNear(session.operation, Math.ceil(whole.pages[0].rows.length / SMALL_PAGES));
  if (size === undefined || session.operation.paging.style === 'none' || size >= whole.rows.length) return undefined;
  const small = await session.walk({ ...whole.ask, size }, SMALL_PAGES);
  const due = small.complete ? whole.keys : whole.keys.slice(0, small.keys.length);
  const lost = due.filter((key) => !small.keys.includes(key));
  if (lost.length === 0) return undefined;
  const seen = `pages of ${size} lose ${lost.length} of the first ${count(due.length, 'row')} that larger pages show`;
  return failed(seen, [small.last, whole.pages[0]], { symptoms: lost, tolerance: 2 * SMALL_PAGES });
}

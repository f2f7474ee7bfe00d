import { wordsIn } from '../../contract/infer/names.ts';
import type { Draft } from '../../contract/model.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { groupBy, unique } from '../../query/collections.ts';
import type { Operator } from '../../query/filter.ts';
import { descriptionOf } from '../list/lookups.ts';
import { criterionKeeping, swapCase, verdictsOf } from '../probes/values.ts';
import { amend } from './amend.ts';
import type { Lab } from './lab.ts';

const IGNORING_CASE: Partial<Record<Operator, Operator>> = {
  eq: 'ieq',
  contains: 'icontains',
  startswith: 'istartswith',
  endswith: 'iendswith',
  cslike: 'like',
};
/** An operator or a field is given up after so many tries without effect. */
const TRIES = 2;
const SHOWN_ABSENT = 8;

/** Keeps of a preset's language the fields and operators that this server has. */
export async function learnLanguage(draft: Draft, lab: Lab): Promise<void> {
  const terms = lab.session.operation.filtering.options.filter(({ term }) => term);
  if (terms.length === 0 || lab.sample.known.length < 2) return;
  const absent = await findAbsent(draft, lab, terms);
  adopt(
    draft,
    terms.filter((option) => !absent.includes(option) && !isPointless(lab, option)),
  );
  const labels = unique(absent.map(({ label }) => label)).slice(0, SHOWN_ABSENT);
  if (labels.length > 0)
    draft.gaps.push(`These filters were refused or had no effect, and are left out: ${labels.join(', ')}.`);
}

/** Tries each field, then each operator, then the pairs that neither settles. An operator that works has its case learnt. */
async function findAbsent(draft: Draft, lab: Lab, terms: FilterOption[]): Promise<FilterOption[]> {
  const absent: FilterOption[] = [];
  for (const group of groupBy(terms, ({ term }) => term?.field).values())
    if (await isAbsent(lab, group)) absent.push(...group);
  for (const group of groupBy(terms, ({ term }) => term?.operator).values()) {
    const left = group.filter((option) => !absent.includes(option));
    if (await isAbsent(lab, left)) absent.push(...left);
    else await learnCase(draft, lab, left);
  }
  for (const option of terms.filter((each) => !absent.includes(each) && isOwnChoice(lab, each)))
    if (await isIgnored(lab, option)) absent.push(option);
  return absent;
}

function adopt(draft: Draft, kept: FilterOption[]): void {
  const byField = groupBy(kept, ({ fields: [field] }) => field?.name ?? '');
  const fields = Object.fromEntries(
    Array.from(byField, ([name, own]) => [name, own.map(({ term }) => term?.operator)]),
  );
  if (kept.length === 0) amend(draft, ['where'], undefined);
  else amend(draft, ['where', 'fields'], fields, `the filter language works on ${[...byField.keys()].join(', ')}.`);
}

/** A parameter that is named after the field and is ignored is broken, and not absent. */
async function isAbsent(lab: Lab, group: FilterOption[]): Promise<boolean> {
  const { session, sample } = lab;
  const criteria = group.flatMap((option) => criterionKeeping(session, option, sample, 0.3) ?? []).slice(0, TRIES);
  for (const criterion of criteria) {
    const { effect, status } = await lab.try({ criteria: [criterion] });
    const { slot, term } = criterion.option;
    const isPromised = slot && session.operation.declared.includes(slot.name) && slot.name.includes(term?.field ?? '');
    if (effect === 'some' || status >= 500 || (effect === 'none' && isPromised)) return false;
  }
  return criteria.length > 0;
}

/** Where each field has a parameter that holds its operator, each may have other operators. A description would name them. */
function isOwnChoice({ session }: Lab, { slot, term, wrapping, op }: FilterOption): boolean {
  if (!slot || !term || !wrapping?.isShared || op === 'eq' || !slot.name.includes(term.field)) return false;
  const description = descriptionOf(session.operation, slot.name);
  return !wordsIn(wrapping.before).every((word) => wordsIn(description).includes(word));
}

async function isIgnored(lab: Lab, option: FilterOption): Promise<boolean> {
  const asksForNull = option.op === 'null' ? { option, values: [true] } : undefined;
  const criterion = criterionKeeping(lab.session, option, lab.sample, 0.3) ?? asksForNull;
  if (!criterion) return true;
  const { effect, status } = await lab.try({ criteria: [criterion] });
  return status < 500 && (effect === 'none' || effect === 'refused');
}

/** Nobody declared this pair, and it would keep every row: "is not null" of a field that never is. */
function isPointless({ session, sample }: Lab, option: FilterOption): boolean {
  const isInvented = !option.slot || option.wrapping?.isShared;
  return (
    Boolean(isInvented) &&
    option.op === 'notnull' &&
    !verdictsOf(session, { option, values: [true] }, sample).includes(false)
  );
}

/** A database's collation decides whether text is compared in any case. */
async function learnCase(draft: Draft, lab: Lab, group: FilterOption[]): Promise<void> {
  const option = group.find(({ type, fields: [field] }) => type === 'string' && !field?.values);
  const op = option && IGNORING_CASE[option.op];
  const [value] = (option && criterionKeeping(lab.session, option, lab.sample, 0.1)?.values) ?? [];
  if (!option?.term || !op || typeof value !== 'string' || group.some(({ type }) => type !== 'string')) return;
  const values = [swapCase(value)];
  const { walk } = await lab.try({ criteria: [{ option, values }] });
  if (!walk || lab.admits({ option, values }, walk) || !lab.admits({ option: { ...option, op }, values }, walk)) return;
  const stated = draft.settings.where?.operators?.[option.term.operator];
  amend(
    draft,
    ['where', 'operators', option.term.operator],
    typeof stated === 'object' ? { ...stated, op } : op,
    `${option.term.operator} ignores case.`,
  );
}

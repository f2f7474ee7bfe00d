import { readName } from '../../contract/infer/filter-names.ts';
import { catchAllOf, inferFilters } from '../../contract/infer/filters.ts';
import { NOT_UNDERSTOOD } from '../../contract/infer/rows.ts';
import type { Draft, ListOperation } from '../../contract/model.ts';
import type { XFilter } from '../../contract/x-list.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { isRange, isSearch, isTextual } from '../../query/filter.ts';
import type { Field } from '../../query/row.ts';
import { show } from '../../query/text.ts';
import { valuesToTry } from '../probes/field-values.ts';
import { isSafeToTry, isShaper, mayPage, sending, unclaimedInputs } from '../probes/open-inputs.ts';
import { amend, assume } from './amend.ts';
import { type Found, findMeaning } from './find-meaning.ts';
import { Inquiry } from './inquiry.ts';
import type { Lab } from './lab.ts';
import { isSameField, type Meaning } from './meanings.ts';
import { findSearch, isFuzzy, splitsWords } from './search.ts';

const SHOWN_PROOFS = 2;
const EVENTS = [/updat|modif|chang|edit/i, /creat|added|insert/i];
const SAYS_PATTERN = /like|pattern|wildcard/i;

/** With the types that the rows showed, more names make sense: `price__lte`, where a price was declared as text. */
export function guessAgain(draft: Draft, list: ListOperation): void {
  const decimals = [...list.fields.values()].filter(({ name }) => draft.settings.fields?.[name]?.type === 'number');
  const guesses = inferFilters(unclaimedInputs({ ...list, assumed: new Set() }), decimals, undefined);
  amend(draft, ['filters'], { ...guesses, ...draft.settings.filters });
}

/** Gives each parameter that could be a filter the meaning that the server shows for it. */
export async function learnFilters(draft: Draft, lab: Lab): Promise<void> {
  const { operation, context } = lab.session;
  const { options } = operation.filtering;
  const fixed = options.filter(
    (option) => option.term ?? context.scope.some((each) => each.option.label === option.label),
  );
  const inputs = unclaimedInputs({ ...operation, assumed: new Set() }, fixed).filter(
    (input) =>
      isSafeToTry(input) &&
      !isShaper(input) &&
      (!mayPage(input) || options.some(({ label }) => label === input.label)) &&
      !(input.name in context.http.target.params),
  );
  const unexplained: Inquiry[] = [];
  for (const input of inputs) {
    const inquiry = new Inquiry(lab, input);
    // A range takes two values, and only its name says how.
    if (options.some(({ label, op }) => label === input.label && op === 'between')) continue;
    await learnFilter(
      draft,
      inquiry,
      options.find(({ label }) => label === input.label),
    );
    if (!draft.settings.filters?.[input.reference]) unexplained.push(inquiry);
  }
  noteUnexplained(draft, unexplained);
}

async function learnFilter(draft: Draft, inquiry: Inquiry, guess: FilterOption | undefined): Promise<void> {
  const { input, lab } = inquiry;
  const fields = [...lab.session.operation.fields.values()];
  const isSearchGuess = guess?.assumed && isSearch(guess.op);
  const found = isSearchGuess ? await findSearch(inquiry, fields) : await findAny(inquiry, fields, guess);
  if (found && (await meansAllOf(inquiry, found))) return amend(draft, ['filters', input.reference], undefined);
  if (found && (!guess || mayReplace(inquiry, guess, found, fields)))
    return adopt(draft, inquiry, await refine(inquiry, found));
  if (!guess || found) return;
  const isWrongGuess = isSearchGuess ? await isFuzzy(inquiry) : await meansSomethingElse(inquiry, guess);
  if (isWrongGuess) amend(draft, ['filters', input.reference], undefined);
  else draft.gaps.push(`${input.name} was not seen to work. What it means is a guess from its name.`);
}

/** Free text that no one field explains may be looked for in several. */
async function findAny(inquiry: Inquiry, fields: Field[], guess: Meaning | undefined): Promise<Found | undefined> {
  const single = await findMeaning(inquiry, fields, guess);
  const { fieldType, values } = inquiry.input.schema;
  const maySearch = fieldType === 'string' && !values && (single ? isSearch(single.op) && !guess : inquiry.hasEffect);
  return (maySearch ? await findSearch(inquiry, fields) : undefined) ?? single;
}

/** A bug is never learnt as a meaning: the server may only settle what the name leaves open. */
function mayReplace(inquiry: Inquiry, guess: FilterOption, found: Found, fields: Field[]): boolean {
  if (guess.assumed || (isSameField(guess, found) && guess.op === found.op)) return true;
  if (!isSameField(guess, found))
    return (
      (!inquiry.fitsOf(guess).includes('fits') && guess.fields[0]?.type !== found.fields[0]?.type) ||
      isTextual(found.op)
    );
  const isExact = readName(inquiry.input, fields, undefined)?.isExact;
  // A database's collation decides whether "equal" ignores case.
  if (isExact) return guess.op === 'eq' && found.op === 'ieq';
  if (isRange(guess.op))
    return (
      found.op.slice(0, 2) === guess.op.slice(0, 2) && !/inclu|exclu|or equal|on or/i.test(inquiry.input.description)
    );
  return found.op !== 'ne' && found.op !== 'nin';
}

/**
 * The name was misread if no value gets the rows that it should, or if some get more than those, as a category does
 * with its subcategories. A filter that is ignored, or that loses rows, is broken and stays declared.
 */
async function meansSomethingElse(inquiry: Inquiry, guess: Meaning): Promise<boolean> {
  const values = inquiry.hasEffect
    ? guess.fields.flatMap((field) => valuesToTry(inquiry.input, field, inquiry.lab.sample))
    : [];
  for (const value of values) await inquiry.try(value);
  const fits = inquiry.fitsOf(guess);
  const effects = inquiry.trials.map(({ effect, status }) => (status >= 500 ? 'none' : effect));
  const findsNothing = effects.length > 0 && effects.every((effect) => effect === 'empty' || effect === 'refused');
  if (findsNothing) return !inquiry.input.schema.member.values && inquiry.input.schema.fieldType !== 'boolean';
  return fits.length > 0 && (fits.every((fit) => fit === 'other') || (!isRange(guess.op) && fits.includes('more')));
}

/** Some languages repeat a parameter for AND, under which two values of one field leave no row. */
async function meansAllOf({ input, lab }: Inquiry, { op, proofs, fields }: Found): Promise<boolean> {
  if (op !== 'in' || !input.slot.many || proofs.length < 2 || fields[0]?.many || /in\W*$|s(\[\])?$/i.test(input.name))
    return false;
  return (await lab.try(sending(input, proofs.slice(0, 2)))).effect === 'empty';
}

interface Refined extends Found {
  isWordByWord?: boolean;
}

/** Tells an exact match from a pattern without wildcards, and a phrase from its words. */
async function refine(inquiry: Inquiry, found: Found): Promise<Refined> {
  if (found.op === 'contains' || found.op === 'icontains')
    return { ...found, isWordByWord: await splitsWords(inquiry, found) };
  const { name, description } = inquiry.input;
  if (isRange(found.op) && isAboutAnotherEvent(name, found)) return { ...found, isPartial: true };
  const [proof] = found.proofs;
  if (typeof proof !== 'string' || !['eq', 'ieq'].includes(found.op) || !SAYS_PATTERN.test(name + description))
    return found;
  await inquiry.try(`%${proof.slice(1)}`);
  const pattern: Found = { ...found, op: found.op === 'eq' ? 'cslike' : 'like' };
  return inquiry.proofsOf(found).length > 0 ? found : { ...pattern, proofs: inquiry.proofsOf(pattern) };
}

/** `updated_since` fits `recorded_at` on most rows, where the time that it really looks at is not shown. */
function isAboutAnotherEvent(name: string, { fields }: Found): boolean {
  return EVENTS.some((event) => event.test(name) && !fields.some(({ path }) => event.test(path)));
}

function adopt(
  draft: Draft,
  { input }: Inquiry,
  { fields, op, flag, proofs, isBoundOpen, isPartial, isWordByWord }: Refined,
): void {
  const names = fields.map(({ name }) => name);
  const [only] = names;
  const field = names.length > 1 ? names : only;
  const { list } = draft.settings.filters?.[input.reference] ?? {};
  const filter: XFilter = {
    field: field === input.reference ? undefined : field,
    op: list && op === 'eq' ? 'in' : op,
    list,
    flag,
    any: catchAllOf(input),
    assumed: isPartial || undefined,
  };
  const values = proofs
    .slice(0, SHOWN_PROOFS)
    .map((value) => show(value))
    .join(' and ');
  if (proofs.length === 0) amend(draft, ['filters', input.reference], undefined);
  else
    amend(
      draft,
      ['filters', input.reference],
      filter,
      `${input.name} keeps rows by ${names.join(' or ')} ${op}, for ${values}.`,
    );
  if (isWordByWord) assume(draft, 'words');
  if (isBoundOpen) assume(draft, 'boundary');
}

function noteUnexplained(draft: Draft, inquiries: Inquiry[]): void {
  const namesOf = (hasEffect: boolean): string =>
    inquiries
      .filter((each) => each.hasEffect === hasEffect)
      .map(({ input }) => input.name)
      .join(', ');
  draft.gaps = draft.gaps.filter((gap) => !gap.startsWith(NOT_UNDERSTOOD));
  if (namesOf(true)) draft.gaps.push(`These change the rows in a way that was not understood: ${namesOf(true)}.`);
  if (namesOf(false)) draft.gaps.push(`No effect was seen of ${namesOf(false)}.`);
}

import { catchAllOf, inferFilters } from '../../contract/infer/filters.ts';
import type { Draft, ListOperation } from '../../contract/model.ts';
import type { XFilter } from '../../contract/x-list.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { isRange, isSearch } from '../../query/filter.ts';
import type { Field } from '../../query/row.ts';
import { show } from '../../query/text.ts';
import { isSafeToTry, isShaper, mayPage, type OpenInput, unclaimedInputs } from '../probes/open-inputs.ts';
import { amend, assume } from './amend.ts';
import { type Found, findMeaning } from './find-meaning.ts';
import { Inquiry } from './inquiry.ts';
import type { Lab } from './lab.ts';
import type { Meaning } from './meanings.ts';
import { mayReplace, meansAllOf, meansSomethingElse } from './misreadings.ts';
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
      !Object.hasOwn(context.http.target.params, input.name),
  );
  const unexplained: Inquiry[] = [];
  for (const input of inputs) {
    // A range takes two values, and only its name says how.
    if (options.some(({ label, op }) => label === input.label && op === 'between')) continue;
    const inquiry = new Inquiry(lab, input);
    const guess = options.find(({ label }) => label === input.label);
    await learnFilter(draft, inquiry, guess);
    if (!draft.settings.filters?.[input.reference]) unexplained.push(inquiry);
  }
  noteUnexplained(draft, unexplained);
}

async function learnFilter(draft: Draft, inquiry: Inquiry, guess: FilterOption | undefined): Promise<void> {
  const { input, lab } = inquiry;
  const fields = [...lab.session.operation.fields.values()];
  const isSearchGuess = guess?.assumed && isSearch(guess.op);
  const found = isSearchGuess ? await findSearch(inquiry, fields) : await findAny(inquiry, fields, guess);
  if (found && (await meansAllOf(inquiry, found))) return drop(draft, input);
  if (found && (!guess || mayReplace(inquiry, guess, found, fields)))
    return adopt(draft, inquiry, await refine(inquiry, found));
  if (!guess || found) return;
  const isWrongGuess = isSearchGuess ? await isFuzzy(inquiry) : await meansSomethingElse(inquiry, guess);
  if (isWrongGuess) drop(draft, input);
  else draft.gaps.push(`${input.name} was not seen to work. What it means is a guess from its name.`);
}

/** Free text that no one field explains may be looked for in several. */
async function findAny(inquiry: Inquiry, fields: Field[], guess: Meaning | undefined): Promise<Found | undefined> {
  const single = await findMeaning(inquiry, fields, guess);
  const { fieldType, values } = inquiry.input.schema;
  const maySearch = fieldType === 'string' && !values && (single ? isSearch(single.op) && !guess : inquiry.hasEffect);
  return (maySearch ? await findSearch(inquiry, fields) : undefined) ?? single;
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
  const field = names.length > 1 ? names : names[0];
  const { list } = draft.settings.filters?.[input.reference] ?? {};
  const filter: XFilter = {
    field: field === input.reference ? undefined : field,
    op: list && op === 'eq' ? 'in' : op,
    list,
    flag,
    any: catchAllOf(input),
    assumed: isPartial || undefined,
  };
  const values = proofs.slice(0, SHOWN_PROOFS).map(show).join(' and ');
  const observation = `${input.name} keeps rows by ${names.join(' or ')} ${op}, for ${values}.`;
  if (proofs.length === 0) drop(draft, input);
  else amend(draft, ['filters', input.reference], filter, observation);
  if (isWordByWord) assume(draft, 'words');
  if (isBoundOpen) assume(draft, 'boundary');
}

function drop(draft: Draft, { reference }: OpenInput): void {
  amend(draft, ['filters', reference], undefined);
}

function noteUnexplained(draft: Draft, inquiries: Inquiry[]): void {
  const namesOf = (hasEffect: boolean): string =>
    inquiries
      .filter((each) => each.hasEffect === hasEffect)
      .map(({ input }) => input.name)
      .join(', ');
  draft.unexplained = [];
  if (namesOf(true)) draft.gaps.push(`These change the rows in a way that was not understood: ${namesOf(true)}.`);
  if (namesOf(false)) draft.gaps.push(`No effect was seen of ${namesOf(false)}.`);
}

import { SEARCHED } from '../../contract/infer/filters.ts';
import { rankBy } from '../../query/collections.ts';
import type { Field, Row } from '../../query/row.ts';
import { isOwnField } from '../list/lookups.ts';
import { keyOf } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import { asValueOf } from '../probes/open-inputs.ts';
import { termFor, textIn } from '../probes/search-terms.ts';
import { ABSENT_TEXT, swapCase } from '../probes/values.ts';
import type { Found } from './find-meaning.ts';
import type { Inquiry } from './inquiry.ts';

const FIELDS_TRIED = 16;
const FEW_ROWS = 10;

/** The fields that a search looks at, if it finds text anywhere in them and nowhere else. */
export async function findSearch(inquiry: Inquiry, fields: Field[]): Promise<Found | undefined> {
  const texts = fields.filter((field) => isOwnField(field) && field.type === 'string');
  const searched: Field[] = [];
  const terms: string[] = [];
  for (const field of rankBy(texts, ({ path }) => Number(SEARCHED.test(path))).slice(0, FIELDS_TRIED)) {
    const rivals = texts.filter((other) => other !== field);
    const term = tellingTerm(field, rivals, inquiry.lab.sample);
    if (term === undefined || asValueOf(inquiry.input, term) === undefined) continue;
    if (!(await findsBy(inquiry, field, texts, term))) continue;
    searched.push(field);
    terms.push(term);
  }
  const [term] = terms;
  if (term === undefined) return undefined;
  // A short term is the likeliest to occur in a field that rows do not show.
  for (const value of [swapCase(term), term.slice(0, 3), ABSENT_TEXT]) await inquiry.try(value);
  const found = (['icontains', 'contains'] as const)
    .map((op) => ({ fields: searched, op, proofs: inquiry.proofsOf({ fields: searched, op }), isBoundOpen: false }))
    .find(({ proofs }) => proofs.length > 0);
  // That a field is not searched shows only if it was tried, on enough rows that hold still.
  const { sample, session } = inquiry.lab;
  const isTelling =
    texts.length <= FIELDS_TRIED && sample.known.length >= FEW_ROWS && session.memory.changes.signs === 0;
  return found && { ...found, isPartial: !isTelling && searched.length < texts.length };
}

/**
 * A single word, which any kind of search finds. But every word of a slug is in the name too, and only a piece with a
 * hyphen shows whether the slug is searched.
 */
function tellingTerm(field: Field, rivals: Field[], sample: Sample): string | undefined {
  const terms = [/^\w+$/, /^\w+-[\w-]*$/].map((form) => termFor(field, rivals, sample, form));

  const isAlone = (term: string | undefined): boolean =>
    term !== undefined &&
    sample.known.some((row) => holds(row, field, term) && !rivals.some((rival) => holds(row, rival, term)));
  return terms.find(isAlone) ?? terms[0];
}

function holds(row: Row, field: Field, term: string): boolean {
  return textIn(row, field).toLowerCase().includes(term.toLowerCase());
}

/** Whether a row came that has the term in this field alone. Where no row has it so, whether all that have it came. */
async function findsBy(inquiry: Inquiry, field: Field, texts: Field[], term: string): Promise<boolean> {
  const { walk, effect } = await inquiry.try(term);
  if (!walk || effect !== 'some') return false;
  const holders = (row: Row): Field[] => texts.filter((each) => holds(row, each, term));
  const { sample, session } = inquiry.lab;
  const own = sample.known.filter((row) => holders(row).includes(field));
  const alone = own.filter((row) => holders(row).length === 1);
  const came = (row: Row): boolean => walk.keys.includes(keyOf(session.operation, row));
  return alone.length > 0
    ? walk.rows.some((row) => holders(row).length === 1 && holders(row)[0] === field)
    : own.every(came);
}

/** Whether the words of a phrase are looked for one by one, so that their order does not matter. */
export async function splitsWords(inquiry: Inquiry, { fields }: Found): Promise<boolean> {
  const phrase = fields.map((field) => termFor(field, [], inquiry.lab.sample, /\w \w/)).find(Boolean);
  if (!phrase) return false;
  const reversed = phrase.split(' ').reverse().join(' ');
  const { walk } = await inquiry.try(reversed);
  return (
    walk?.rows.some((row) =>
      fields.every((field) => !textIn(row, field).toLowerCase().includes(reversed.toLowerCase())),
    ) ?? false
  );
}

/** A search by likeness has an answer for any text. */
export async function isFuzzy(inquiry: Inquiry): Promise<boolean> {
  return (await inquiry.try(ABSENT_TEXT)).effect === 'some';
}

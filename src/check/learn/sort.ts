import type { Draft } from '../../contract/model.ts';
import type { XSort } from '../../contract/x-list.ts';
import { isOffered } from '../../dialects/sort/index.ts';
import type { SortSyntax } from '../../dialects/sort/types.ts';
import { rankBy } from '../../query/collections.ts';
import type { Field } from '../../query/row.ts';
import { amend, assume, stopAssuming } from './amend.ts';
import type { Lab } from './lab.ts';
import { learnNamedOrders } from './named-orders.ts';
import { Orders, type Sorting } from './orders.ts';

const FIELDS_PER_SYNTAX = 3;
const LOWER = { asc: 'asc', desc: 'desc' };
const UPPER = { asc: 'ASC', desc: 'DESC' };

const SPELLINGS: Partial<SortSyntax>[] = [
  { style: 'signed' },
  ...[LOWER, UPPER].flatMap((words) =>
    [':', ',', ' '].map((separator) => ({ style: 'suffixed' as const, separator, words })),
  ),
  ...['.', '_', '|'].map((separator) => ({ style: 'suffixed' as const, separator, words: LOWER })),
];

/** Finds how a sort is written and which fields it takes, as far as the document leaves that open. */
export async function learnSort(draft: Draft, lab: Lab): Promise<void> {
  const { sorting, assumed } = lab.session.operation;
  const orders = new Orders(lab);
  if (!sorting.syntax) return learnNamedOrders(draft, lab, orders);
  const isTwoWay = ({ name }: Field): boolean =>
    isOffered(sorting, [
      { name, direction: 'asc' },
      { name, direction: 'desc' },
    ]);
  const fields = sorting.fields.filter((field) => orders.couldShow(field) && isTwoWay(field));
  if (!assumed.has('sort-fields'))
    return dropMisread(draft, sorting.fields, await sortingsOf(draft, orders, fields, sorting.syntax));
  const syntax =
    (await findSyntax(orders, sorting.syntax, fields)) ?? (assumed.has('sort-syntax') ? undefined : sorting.syntax);
  const sortings = syntax ? await sortingsOf(draft, orders, fields, syntax) : new Map<Field, Sorting>();
  const sorted = fields.filter((field) => ['sorts', 'broken'].includes(sortings.get(field) ?? ''));
  draft.sortGap = undefined;
  if (syntax && sorted.length > 0) return adopt(draft, syntax, sorted, sorting.fields);
  const reason =
    fields.length > 0
      ? 'was not seen to work in both directions with any field, which may be a bug'
      : 'could not be tried on so few rows';
  draft.gaps.push(`${sorting.syntax.slot.name} ${reason}. Its fields are still guesses.`);
}

async function sortingsOf(
  draft: Draft,
  orders: Orders,
  fields: Field[],
  syntax: SortSyntax,
): Promise<Map<Field, Sorting>> {
  const sortings = new Map<Field, Sorting>();
  for (const field of fields) {
    const sorting = await orders.of(field, syntax);
    const rank = sorting === 'groups' ? await orders.rankOf(field, syntax) : undefined;
    if (rank) amend(draft, ['fields', field.name, 'rank'], rank, `${field.name} sorts as ${rank.join(', ')}.`);
    sortings.set(field, rank ? 'sorts' : sorting);
  }
  return sortings;
}

/** The document lists the names, but that each orders by the field it resembles is a guess. */
function dropMisread(draft: Draft, listed: Field[], sortings: Map<Field, Sorting>): void {
  const isMisread = (field: Field): boolean => {
    const sorting = sortings.get(field);
    return sorting === 'groups' || (sorting === 'other' && field.name !== field.path);
  };
  const [kept, dropped] = [listed.filter((field) => !isMisread(field)), listed.filter(isMisread)];
  const seen = kept.filter((field) => sortings.get(field) === 'sorts');
  if (seen.length > 0) draft.observations.push(`it sorts by ${namesOf(seen).join(', ')}.`);
  const doubtful = kept.filter((field) => sortings.has(field) && !seen.includes(field));
  if (doubtful.length > 0)
    draft.gaps.push(`A sort by ${namesOf(doubtful).join(' or ')} was not seen to work, which may be a bug.`);
  if (dropped.length === 0) return;
  amend(
    draft,
    ['sort'],
    kept.length > 0 ? { ...draft.settings.sort, fields: namesOf(kept), unknown: 'ignore' } : undefined,
  );
  assume(draft, 'unknown-sort');
  draft.gaps.push(`A sort by ${namesOf(dropped).join(' or ')} gives an order of its own, and is left out.`);
}

function namesOf(fields: Field[]): string[] {
  return fields.map(({ name }) => name);
}

function adopt(draft: Draft, { style, separator, words }: SortSyntax, sorted: Field[], tried: Field[]): void {
  const { unknown: _, ...stated } = draft.settings.sort ?? {};
  const spelling: XSort = ['suffixed', 'signed'].includes(style)
    ? {
        style,
        separator: style === 'suffixed' ? separator : undefined,
        words: words.asc === UPPER.asc ? UPPER : undefined,
      }
    : {};
  stopAssuming(draft, 'sort-fields', 'sort-syntax', 'unknown-sort');
  amend(
    draft,
    ['sort'],
    { ...stated, ...spelling, fields: namesOf(sorted) },
    `it sorts by ${namesOf(sorted).join(', ')}.`,
  );
  const others = namesOf(tried.filter((field) => !sorted.includes(field)));
  if (others.length > 0)
    draft.gaps.push(`No order was seen by ${others.join(', ')}. If one of them should sort, add it to sort.fields.`);
}

/** The first spelling in which the two directions of some field give opposite orders. */
async function findSyntax(orders: Orders, guess: SortSyntax, fields: Field[]): Promise<SortSyntax | undefined> {
  const others = guess.directionSlot ? [{ words: UPPER }] : SPELLINGS;
  // A list that descends by a field anyway would seem to obey any spelling of that.
  const telling = rankBy(fields, (field) => -Number(orders.isUsual(field, 'desc')));
  const obeyed: Field[] = [];
  for (const field of telling) {
    if (obeyed.length < FIELDS_PER_SYNTAX && !orders.isUsual(field, 'asc') && (await orders.gives(field, 'asc', guess)))
      obeyed.push(field);
  }
  const tried = obeyed.some((field) => !orders.isUsual(field, 'desc')) ? obeyed : telling.slice(0, FIELDS_PER_SYNTAX);
  for (const field of tried) {
    for (const syntax of [guess, ...others.map((each) => ({ ...guess, ...each }))]) {
      if ((await orders.gives(field, 'desc', syntax)) && (await orders.gives(field, 'asc', syntax))) return syntax;
    }
  }
  return undefined;
}

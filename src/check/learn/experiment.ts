import type { Draft } from '../../contract/model.ts';
import { isClientError } from '../http/exchange.ts';
import type { Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { assume } from './amend.ts';
import { guessAgain, learnFilters } from './filters.ts';
import { Lab } from './lab.ts';
import { learnLanguage } from './language.ts';
import { firstPageOf, learnFirstPage, learnLinks, learnSizes } from './paging.ts';
import { learnSort } from './sort.ts';
import { learnSortHabits } from './sort-habits.ts';
import { learnAfterKey, learnFeed } from './tokens.ts';
import { dropAbsentCounts, learnTotal } from './total.ts';
import { learnTypes } from './types.ts';

interface Start {
  /** The answer to a request with nothing in it. */
  exchange: Page['exchange'];
  /** Sizes and habits matter only to a contract that is kept, and is then checked without `guessed`. */
  isWrittenDown: boolean;
}

/** Amends the draft of one list. `open` gives a session on the draft as it stands, since each step builds on the last. */
export async function experiment(
  draft: Draft,
  open: (draft: Draft) => Session,
  { exchange, isWrittenDown }: Start,
): Promise<void> {
  const first = await firstPageOf(draft, open(draft), exchange);
  await learnFirstPage(draft, open(draft), first);
  await learnLinks(draft, open(draft), first);
  await learnAfterKey(draft, open(draft), first);
  if (isWrittenDown) await learnSizes(draft, open(draft), first);

  let paged = open(draft);
  if (learnFeed(draft, paged.operation, await paged.sample())) paged = open(draft);
  const sample = await paged.sample();
  if (sample.tail && isClientError(sample.tail)) assume(draft, 'reach');
  learnTypes(draft, paged.operation, sample);
  guessAgain(draft, open(draft).operation);

  const labOnDraft = (): Lab => new Lab(open(draft), sample, paged.memory);
  await learnSort(draft, labOnDraft());
  const lab = labOnDraft();
  if (isWrittenDown) await learnSortHabits(draft, lab);
  await learnLanguage(draft, lab);
  await learnFilters(draft, lab);
  learnTotal(draft, lab);
  if (isWrittenDown) dropAbsentCounts(draft, lab);
}

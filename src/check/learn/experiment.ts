import type { Draft } from '../../contract/model.ts';
import { Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { learnFilters } from './filters.ts';
import { Lab } from './lab.ts';
import { learnFirstPage, learnLinks, learnSizes } from './paging.ts';
import { learnSort } from './sort.ts';
import { learnTotal } from './total.ts';
import { learnTypes } from './types.ts';

interface Start {
  /** The answer to a request with nothing in it. */
  exchange: Page['exchange'];
  /** The default and the largest size matter only to a contract that is written down. */
  wantsSizes: boolean;
}

/** Amends the draft of one list. `open` gives a session on the draft as it stands, since each step builds on the last. */
export async function experiment(
  draft: Draft,
  open: (draft: Draft) => Session,
  { exchange, wantsSizes }: Start,
): Promise<void> {
  const blind = open(draft);
  const first = new Page(blind.operation, {}, exchange);
  await learnFirstPage(draft, blind, first);
  await learnLinks(draft, open(draft), first);
  if (wantsSizes) await learnSizes(draft, open(draft), first);

  const paged = open(draft);
  const sample = await paged.sample();
  learnTypes(draft, [...paged.operation.fields.values()], sample);

  const lab = new Lab(open(draft), sample, paged.memory);
  await learnSort(draft, lab);
  await learnFilters(draft, lab);
  learnTotal(draft, lab);
}

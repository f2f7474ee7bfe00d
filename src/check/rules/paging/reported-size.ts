import type { ListOperation } from '../../../contract/model.ts';
import { show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import type { Page } from '../../list/page.ts';
import type { Sample } from '../../list/sample.ts';
import { type Rule, watch } from '../rule.ts';

export const reportedSize: Rule = {
  id: 'reported-size',
  promise: 'A response reports the size that was applied, also on a last or empty page.',
  when: '`paging.reports.size`',
  appliesTo: ({ paging }) => paging.reports.size !== undefined,
  follows: ['page-size', 'next-link'],
  tests: ['size'],
  probes: ({ regularPages, operation }, sample) => watch(regularPages, (page) => judge(page, operation, sample)),
};

function judge(page: Page, { paging }: ListOperation, sample: Sample): Outcome | undefined {
  const reported = page.count('size');
  if (reported === undefined) return failed(`the reported size is ${show(page.reported('size'))}`, page);
  const applied = paging.size.slot ? page.ask.size : sizeSetByServer(sample);
  if (applied === undefined) return paging.size.slot ? undefined : passed;
  const isOwnCap = paging.size.max === undefined && reported < applied && isCutOffAt(reported, page);
  const isTrue = reported === applied || reported === paging.sizeAliases[applied] || isOwnCap;
  return isTrue ? passed : failed(`a page of size ${applied} reports a size of ${reported}`, page);
}

/** A first page that more rows follow is full, and so shows the size. */
function sizeSetByServer({ pages, rows }: Sample): number | undefined {
  const { length } = pages[0].rows;
  return pages.length > 1 && rows.length > length ? length : undefined;
}

function isCutOffAt(size: number, { rows, total, offset }: Page): boolean {
  return rows.length === size && (total ?? 0) > (offset ?? 0) + size;
}

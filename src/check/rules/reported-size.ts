import { failed, passed } from '../outcome.ts';
import { type Rule, watch } from '../rule.ts';
import { show } from '../text.ts';

export const reportedSize: Rule = {
  id: 'reported-size',
  promise: 'A response reports the size that was applied, also on a last or empty page.',
  when: '`paging.reports.size`',
  appliesTo: ({ paging }) => paging.reports.size !== undefined,
  follows: ['page-size', 'next-link'],
  probes: ({ regularPages, operation: { paging } }, sample) =>
    watch(regularPages, (page) => {
      const reported = page.count('size');
      // Where the server sets the size, a full first page shows what it is.
      const isFirstFull = sample.pages.length > 1 && sample.rows.length > sample.pages[0].rows.length;
      const applied = paging.size.slot ? page.ask.size : isFirstFull ? sample.pages[0].rows.length : undefined;
      if (reported === undefined) return failed(`the reported size is ${show(page.reported('size'))}`, page);
      if (applied === undefined) return paging.size.slot ? undefined : passed;
      const isOwnCap =
        paging.size.max === undefined &&
        reported < applied &&
        reported === page.rows.length &&
        (page.total ?? 0) > (page.offset ?? 0) + reported;
      const isTrue = reported === applied || reported === paging.sizeAliases[applied] || isOwnCap;
      return isTrue ? passed : failed(`a page of size ${applied} reports a size of ${reported}`, page);
    }),
};

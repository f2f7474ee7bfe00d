import { passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { judgeOmissions, judgeRepeats } from '../../judge/walk.ts';
import { isNarrower } from '../../probes/options.ts';
import { sizeNear } from '../../probes/sizes.ts';
import { always, probe, type Rule } from '../rule.ts';

export const eachRowOnce: Rule = {
  id: 'each-row-once',
  promise: 'A walk over the pages ends, and shows each row exactly once.',
  when: 'always',
  appliesTo: always,
  owed: true,
  follows: ['page-position', 'page-size', 'next-link'],
  probes(first, { keys, rows, pages, ask }) {
    if (rows.length === 0) return needs('at least one row; found none');
    const walked = new Set(keys);
    const symptoms = first.regularPages
      .filter((page) => isNarrower(page) && page.keys.some((key) => !walked.has(key)))
      .slice(0, 2);
    // A table that fits one page is walked again in small pages, so that there is a boundary to cross.
    const size =
      pages.length === 1 && rows.length > 1 && first.effort.collection
        ? sizeNear(first.operation, Math.ceil(rows.length * 0.4))
        : undefined;
    return [
      probe('a walk', async (session) => {
        const sample = await session.sample();
        const walk = size === undefined ? sample : await session.walk({ ...ask, size }, 4);
        const others = size === undefined ? [] : [...sample.pages];
        for (const page of sample.complete ? symptoms : []) others.push(await session.page(page.ask));
        if (!walk.complete && walk.pages.length === 1)
          return skipped('blocked', 'the second page could not be asked for');
        return judgeRepeats(session, walk) ?? judgeOmissions(session, walk, others) ?? passed;
      }),
    ];
  },
};

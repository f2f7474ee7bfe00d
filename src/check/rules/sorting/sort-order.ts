import { isTelling, orderKeys } from '../../judge/order.ts';
import { failed, type Outcome } from '../../judge/outcome.ts';
import type { Page } from '../../list/page.ts';
import { haveSameKeys } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { FIELDS_UNKNOWN, sorts, sortsToTry } from '../../probes/sorts.ts';
import type { Rule } from '../rule.ts';
import { probe } from '../rule.ts';

export const sortOrder: Rule = {
  id: 'sort-order',
  promise: 'Each sort field orders the whole list, in both directions.',
  when: '`sort.param`',
  appliesTo: ({ sorting }) => sorting.fields.length > 0,
  owed: true,
  follows: ['page-position'],
  tests: ['sort'],
  probes(session) {
    const { sorting, assumed, guessed } = session.operation;
    if (assumed.has('sort-fields'))
      return assumed.has('sort-syntax') ? FIELDS_UNKNOWN : [probe('some sort field', judgeAnyEffect)];
    const canOmitDirection = ['suffixed', 'trailing', 'split'].includes(sorting.syntax?.style ?? '');
    const field = sorting.fields.at(-1);
    const isAscendingPromised = field && canOmitDirection && !assumed.has('implicit-direction') && !guessed;
    const bare = isAscendingPromised ? [[{ name: field.name, direction: 'asc' as const, implicit: true }]] : [];
    return [...sortsToTry(session), ...bare].map(sorts);
  },
};

/** Nobody said which fields sort. But a parameter that takes field names, and takes every one without effect, is ignored. */
async function judgeAnyEffect(session: Session): Promise<Outcome> {
  const { ask, pages, rows } = await session.sample();
  const [unsorted] = pages;
  const telling = session.operation.sorting.fields.filter(({ name }) =>
    isTelling(rows, orderKeys(session, [{ name, direction: 'asc' }])),
  );
  let last: Page | undefined;
  for (const sort of telling.flatMap(({ name }) =>
    (['desc', 'asc'] as const).map((direction) => [{ name, direction }]),
  )) {
    last = await session.page({ ...ask, sort });
    if (!haveSameKeys(last, unsorted)) return FIELDS_UNKNOWN;
  }
  if (!last || telling.length < 2) return FIELDS_UNKNOWN;
  return failed(`no sort changes the order, by ${telling.map(({ name }) => name).join(', ')}`, [last, unsorted]);
}

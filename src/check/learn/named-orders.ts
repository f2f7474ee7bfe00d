import { plain } from '../../contract/infer/names.ts';
import { SORTS } from '../../contract/infer/sort.ts';
import type { Draft } from '../../contract/model.ts';
import { rankBy } from '../../query/collections.ts';
import type { Field } from '../../query/row.ts';
import { isTelling } from '../judge/order.ts';
import { isOwnField } from '../list/lookups.ts';
import type { Page } from '../list/page.ts';
import { haveSameKeys } from '../list/page.ts';
import { affinity } from '../probes/field-values.ts';
import { isSafeToTry, sending, unclaimedInputs } from '../probes/open-inputs.ts';
import { amend, assume } from './amend.ts';
import type { Lab } from './lab.ts';
import type { Orders } from './orders.ts';

const NAMES_TRIED = 20;
/** Fewer rows than this are in some field's order by chance. */
const ENOUGH_ROWS = 8;

/** `sort=newest`: finds the field and the direction that each name in an enum stands for. */
export async function learnNamedOrders(draft: Draft, { session, sample }: Lab, orders: Orders): Promise<void> {
  const { operation } = session;
  const input = unclaimedInputs(operation).find(
    (each) => isSafeToTry(each) && SORTS.includes(plain(each.name)) && each.schema.member.values,
  );
  if (!input) return;
  const fields = [...operation.fields.values()].filter((field) => isOwnField(field) && !field.many);
  const names: Record<string, string> = {};
  const values = input.schema.member.values?.map(String) ?? [];
  for (const value of values.slice(0, NAMES_TRIED)) {
    const page = await session.get({ ...sample.ask, ...sending(input, value) });
    const order = orderShownBy(
      page,
      rankBy(fields, (field) => affinity({ ...input, name: value }, field)),
      orders,
    );
    const isOnlyTheUsual = haveSameKeys(page, sample.pages[0]);
    if (order && !isOnlyTheUsual && page.total === sample.total) names[value] = order;
  }
  const seen = Object.entries(names).map(([name, order]) => `${name} is ${order}`);
  if (seen.length === 0) return;
  amend(
    draft,
    ['sort'],
    { style: 'named', param: input.reference, names, unknown: 'ignore' },
    `as a sort, ${seen.join(', ')}.`,
  );
  assume(draft, 'unknown-sort');
  draft.sortGap = undefined;
}

/** `fields` come likeliest first, which decides where several run alike, as an id and a time do. */
function orderShownBy(page: Page, fields: Field[], orders: Orders): string | undefined {
  if (page.rows.length < ENOUGH_ROWS) return undefined;
  const fitting = fields
    .filter((field) => isTelling(page.rows, [{ field, sign: 1 }]))
    .flatMap((field) => [
      ...(orders.isOrdered(page, field, 'asc') ? [field.name] : []),
      ...(orders.isOrdered(page, field, 'desc') ? [`-${field.name}`] : []),
    ]);
  return fitting[0];
}

import type { Maker } from './maker.ts';
import { outcomeTest } from './states.ts';
import type { Cell } from './thing.ts';

const TAX = 0.2;
const GROSS = 1 + TAX;
const HAS_BILL = /^(sub_?total|tax|vat|tax_amount|amount_(subtotal|paid|refunded))$/;

/** The sums on a bill, as multiples of its net amount. Some are due only if something has happened, or has not. */
const SUMS: { name: RegExp; share: number; when?: [outcome: string, hasHappened: boolean] }[] = [
  { name: /^(amount_)?sub_?total|excluding_tax$|^net(_amount)?$/, share: 1 },
  { name: /^(amount_|total_)?(tax|vat)(_amount)?$/, share: TAX },
  { name: /^(grand_|amount_)?total(_amount|_price)?$|^amount(_due)?$|^gross(_amount)?$/, share: GROSS },
  { name: /^amount_(paid|captured|received)$/, share: GROSS, when: ['paid', true] },
  { name: /^amount_remaining$|^balance(_due)?$/, share: GROSS, when: ['paid', false] },
  { name: /^amount_refunded$/, share: GROSS, when: ['refunded', true] },
  { name: /^amount_shipping$|^discount(_amount)?$/, share: 0 },
];

/** For one of several sums that must add up. */
export function billMaker({ name, thing, schema }: Cell, isInCents: boolean): Maker<number> | undefined {
  const sum = SUMS.find((each) => each.name.test(name));
  if (!sum || schema.get('multipleOf') || !thing.fields.some((field) => HAS_BILL.test(field))) return undefined;
  const [outcome = '', wanted] = sum.when ?? [];
  const hasHappened = outcomeTest(outcome, thing);
  return () => {
    // The later digits of its luck, so that the size of a bill says nothing of its fate.
    const net = 10 + 5 * Math.floor(((thing.luck * 1000) % 1) * 150);
    return hasHappened?.() === wanted ? Math.round(net * sum.share) * (isInCents ? 100 : 1) : 0;
  };
}

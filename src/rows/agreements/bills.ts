import { isDefined } from '../../query/collections.ts';
import { asObject, type JsonObject } from '../../query/json.ts';
import { outcomeTest } from '../states.ts';
import type { Thing } from '../thing.ts';
import { MONEY, netReadings, type Reading, sumsIn, USUAL_TAX } from './money.ts';
import { type Agreement, numberWriter, type Part, partNamed, readNumber } from './parts.ts';

const HAS_BILL = /^(sub_?total|tax|vat|tax_amount|amount_(subtotal|paid|refunded))$/;

interface Bill {
  net: number;
  tax: number;
  gross: number;
}

/** The sums on a bill. Some are due only if something has happened, or has not. Any other, such as a discount, is 0. */
const SUMS: { name: RegExp; of(bill: Bill): number; when?: [outcome: string, hasHappened: boolean] }[] = [
  { name: MONEY.net, of: ({ net }) => net },
  { name: MONEY.tax, of: ({ tax }) => tax },
  { name: MONEY.gross, of: ({ gross }) => gross },
  { name: MONEY.paid, of: ({ gross }) => gross, when: ['paid', true] },
  { name: MONEY.owed, of: ({ gross }) => gross, when: ['paid', false] },
  { name: MONEY.refunded, of: ({ gross }) => gross, when: ['refunded', true] },
  { name: MONEY.taxRate, of: () => USUAL_TAX * 100 },
];

/** A line comes to its quantity times its price, a bill to the sum of its lines, and tax goes on top of either. */
export function billAgreement(all: Part[], thing: Thing): Agreement[] {
  const sums = sumsIn(all);
  if (!sums) return [];
  const { holder, parts, round, isWhole } = sums;
  const readings = [...netReadings(all), partNamed(parts, HAS_BILL) && drawnNet(thing, isWhole)].filter(isDefined);
  if (readings.length === 0) return [];
  const taxes = partNamed(parts, MONEY.tax);
  const writers = parts.map((part) => sumWriter(part, thing));
  return [
    (object) => {
      const found = readings.map((read) => read(object)).find(isDefined);
      if (found === undefined) return;
      const net = round(found);
      const target = holder ? asObject(object[holder.property]) : object;
      const tax = readNumber(target, taxes) === undefined ? 0 : round(net * USUAL_TAX);
      for (const write of writers) write(target, { net, tax, gross: round(net + tax) });
    },
  ];
}

function sumWriter(part: Part, thing: Thing): (object: JsonObject, bill: Bill) => void {
  const sum = SUMS.find(({ name }) => name.test(part.name));
  const [outcome = '', wanted] = sum?.when ?? [];
  const [hasHappened, write] = [outcomeTest(outcome, thing), numberWriter(part)];
  return (object, bill) => write(object, sum && hasHappened?.() === wanted ? sum.of(bill) : 0);
}

/** From the later digits of its luck, so that the size of a bill says nothing of its fate. Whole sums are in cents. */
function drawnNet(thing: Thing, isInCents: boolean): Reading {
  return () => (10 + 5 * Math.floor(((thing.luck * 1000) % 1) * 150)) * (isInCents ? 100 : 1);
}

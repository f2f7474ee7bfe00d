import { isDefined } from '../../query/collections.ts';
import { asObject, isObject, type JsonObject } from '../../query/json.ts';
import { MONEY, netReadings, sumsIn, USUAL_TAX } from './money.ts';
import { numberWriter, type Part, partNamed, readNumber } from './parts.ts';

/** Rates of tax go in quarters of a percent, and the sums that they are read from were rounded. */
const RATE_STEPS = 400;

type Amounts = Partial<Record<keyof typeof MONEY, number>>;

/** Changes `bill` in place. `old` is the bill as it was, and `net` what its lines come to if it does not hold them. */
export type Rebill = (bill: JsonObject, old: JsonObject, net?: number) => void;

/** Works out the sums of a bill again, at its own rate of tax and with its own shipping and discount. */
export function rebiller(all: Part[]): Rebill | undefined {
  const sums = sumsIn(all);
  if (!sums) return undefined;
  const { holder, parts, round } = sums;
  const readings = netReadings(all);
  const [read, write] = [amountsReader(parts), amountsWriter(parts)];
  const readFixed = amountsReader(parts.filter(({ isFree }) => !isFree));
  const holderOf = (bill: JsonObject): JsonObject => (holder ? asObject(bill[holder.property]) : bill);
  return (bill, old, linesNet) => {
    const [now, was, fixed] = [read(holderOf(bill)), read(holderOf(old)), readFixed(holderOf(bill))];
    const found = [fixed.net, linesNet, ...readings.map((each) => each(bill)), now.net].find(isDefined);
    if (found === undefined) return;
    const net = round(found);
    const tax = fixed.tax ?? (now.tax === undefined ? 0 : round(net * rateOf(now, was)));
    const gross = fixed.gross ?? round(Math.max(0, net + tax + (now.shipping ?? 0) - (now.discount ?? 0)));
    // What was paid in full still is, and what was owed in full still is too.
    const following = (amount: number | undefined): number | undefined => (amount === now.gross ? gross : undefined);
    const [paid, refunded] = [now.paid, now.refunded].map((amount) => (amount ? following(amount) : undefined));
    if (holder && isObject(bill[holder.property])) bill[holder.property] = { ...holderOf(bill) };
    write(holderOf(bill), { net, tax, gross, paid, refunded, owed: following(now.owed) });
  };
}

function rateOf({ taxRate }: Amounts, { net, tax }: Amounts): number {
  if (taxRate !== undefined) return taxRate < 1 ? taxRate : taxRate / 100;
  return net && tax !== undefined ? Math.round((tax / net) * RATE_STEPS) / RATE_STEPS : USUAL_TAX;
}

function amountsReader(parts: Part[]): (object: JsonObject) => Amounts {
  const named = Object.entries(MONEY).map(([sum, name]) => ({ sum, part: partNamed(parts, name) }));
  return (object) => Object.fromEntries(named.map(({ sum, part }) => [sum, readNumber(object, part)]));
}

function amountsWriter(parts: Part[]): (object: JsonObject, amounts: Record<string, number | undefined>) => void {
  const writers = Object.entries(MONEY).flatMap(([sum, name]) =>
    parts.filter((part) => name.test(part.name)).map((part) => ({ sum, write: numberWriter(part) })),
  );
  return (object, amounts) => {
    for (const { sum, write } of writers) {
      const amount = amounts[sum];
      if (amount !== undefined) write(object, amount);
    }
  };
}

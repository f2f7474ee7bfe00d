import { isDefined } from '../../query/collections.ts';
import { asObject, getIn, type JsonObject } from '../../query/json.ts';
import { outcomeTest } from '../states.ts';
import type { Thing } from '../thing.ts';
import { type Agreement, numberWriter, type Part, partNamed, partsOf, readNumber } from './parts.ts';

const TAX = 0.2;
const HAS_BILL = /^(sub_?total|tax|vat|tax_amount|amount_(subtotal|paid|refunded))$/;
const HOLDS_SUMS = /^(totals?|amounts|summary|pricing)$/;
const QUANTITY = /^(quantity|qty|hours|units)$/;
const PRICE = /^((unit|item)_)?(price|cost|rate)$|^unit_amount$/;
const NET = /^(amount_)?sub_?total(_amount|_price)?$|excluding_tax$|^net(_amount)?$/;
const TAXES = /^(amount_|total_)?(tax|vat)(_amount|_total)?$/;
const GROSS = /^(grand_|amount_|line_|order_)?total(_amount|_price|_cost)?$|^amount(_due)?$|^gross(_amount)?$/;

interface Bill {
  net: number;
  tax: number;
  gross: number;
}

/** The sums on a bill. Some are due only if something has happened, or has not. */
const SUMS: { name: RegExp; of(bill: Bill): number; when?: [outcome: string, hasHappened: boolean] }[] = [
  { name: NET, of: ({ net }) => net },
  { name: TAXES, of: ({ tax }) => tax },
  { name: GROSS, of: ({ gross }) => gross },
  { name: /^amount_(paid|captured|received)$/, of: ({ gross }) => gross, when: ['paid', true] },
  { name: /^amount_remaining$|^balance(_due)?$/, of: ({ gross }) => gross, when: ['paid', false] },
  { name: /^amount_refunded$/, of: ({ gross }) => gross, when: ['refunded', true] },
  { name: /^(amount_|total_)?(shipping|discount)(_amount|_cost|_fee|_total)?$/, of: () => 0 },
  { name: /^(tax|vat)_(rate|percent(age)?)$/, of: () => TAX * 100 },
];

export function holdsLines(name: string): boolean {
  return /^((order|invoice|cart|bill|quote)_)?(lines|line_items)$|^(order|invoice|cart)_items$/.test(name);
}

/** A line comes to its quantity times its price, a bill to the sum of its lines, and tax goes on top of either. */
export function billAgreement(all: Part[], thing: Thing): Agreement[] {
  const holder = all.find(({ name, schema }) => HOLDS_SUMS.test(name) && schema.properties.size > 0);
  const parts = moneyIn(holder ? partsOf(holder.schema) : all);
  if (!partNamed(parts, GROSS) && !partNamed(parts, NET)) return [];
  const sums = parts.filter((part) => SUMS.some(({ name }) => partNamed([part], name)));
  const isWhole = sums.some(({ name, schema }) => schema.type === 'integer' && !/rate|percent/.test(name));
  const drawn = partNamed(parts, HAS_BILL) && drawnNet(thing, isWhole);
  const readings = [linesTotal(all), product(moneyIn(all)), drawn].filter(isDefined);
  if (readings.length === 0) return [];
  const taxes = partNamed(parts, TAXES);
  const writers = sums.map((part) => sumWriter(part, thing));
  const round = (value: number): number => (isWhole ? Math.round(value) : Math.round(value * 100) / 100);
  return [
    (object) => {
      const found = readings.map((read) => read(object)).find(isDefined);
      if (found === undefined) return;
      const net = round(found);
      const target = holder ? asObject(object[holder.property]) : object;
      const tax = readNumber(target, taxes) === undefined ? 0 : round(net * TAX);
      for (const write of writers) write(target, { net, tax, gross: round(net + tax) });
    },
  ];
}

type Reading = (object: JsonObject) => number | undefined;

/** `total_cents` is a total like any other. */
function moneyIn(parts: Part[]): Part[] {
  return parts.map((part) => ({ ...part, name: part.name.replace(/(_in)?_cents$/, '') }));
}

function sumWriter(part: Part, thing: Thing): (object: JsonObject, bill: Bill) => void {
  const sum = SUMS.find(({ name }) => name.test(part.name));
  const [outcome = '', wanted] = sum?.when ?? [];
  const [hasHappened, write] = [outcomeTest(outcome, thing), numberWriter(part)];
  return (object, bill) => write(object, sum && hasHappened?.() === wanted ? sum.of(bill) : 0);
}

function product(parts: Part[]): Reading | undefined {
  const [quantity, price] = [partNamed(parts, QUANTITY), partNamed(parts, PRICE)];
  if (!quantity || !price) return undefined;
  return (object) => {
    const each = readNumber(object, price);
    return each === undefined ? undefined : each * (readNumber(object, quantity) ?? 1);
  };
}

/** The lines may be in an envelope of their own. */
function linesTotal(parts: Part[]): Reading | undefined {
  const lines = parts.find(({ name }) => holdsLines(name) || /^(items|products|positions)$/.test(name));
  const path = lines?.schema.type === 'array' ? [] : ['data'];
  const list = lines?.schema.at(path);
  const line = list ? moneyIn(partsOf(list.items)) : [];
  const amounts = [NET, GROSS, PRICE].map((name) => partNamed(line, name)).filter(isDefined);
  if (!lines || amounts.length === 0) return undefined;
  const multiplied = product(line);
  const amountOf = (each: JsonObject): number =>
    multiplied?.(each) ?? amounts.map((part) => readNumber(each, part)).find(isDefined) ?? 0;
  return (object) => {
    const held = getIn(object, [lines.property, ...path]);
    return Array.isArray(held) ? held.reduce((sum: number, each) => sum + amountOf(asObject(each)), 0) : undefined;
  };
}

/** From the later digits of its luck, so that the size of a bill says nothing of its fate. Whole sums are in cents. */
function drawnNet(thing: Thing, isInCents: boolean): Reading {
  return () => (10 + 5 * Math.floor(((thing.luck * 1000) % 1) * 150)) * (isInCents ? 100 : 1);
}

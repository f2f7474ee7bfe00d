import type { Schema } from '../../contract/schema/schema.ts';
import { isDefined } from '../../query/collections.ts';
import { asObject, getIn, type JsonObject } from '../../query/json.ts';
import { type Part, partNamed, partsOf, readNumber } from './parts.ts';

// Where a bill and its lines keep their sums.

export const USUAL_TAX = 0.2;

export const MONEY = {
  quantity: /^(quantity|qty|hours|units)$/,
  price: /^((unit|item)_)?(price|cost|rate)$|^unit_amount$/,
  net: /^(amount_)?sub_?total(_amount|_price)?$|excluding_tax$|^net(_amount)?$/,
  tax: /^(amount_|total_)?(tax|vat)(_amount|_total)?$/,
  taxRate: /^(tax|vat)_(rate|percent(age)?)$/,
  shipping: /^(amount_|total_)?shipping(_amount|_cost|_fee|_total)?$/,
  discount: /^(amount_|total_)?discount(_amount|_cost|_fee|_total)?$/,
  gross: /^(grand_|amount_|line_|order_)?total(_amount|_price|_cost)?$|^amount(_due)?$|^gross(_amount)?$/,
  paid: /^amount_(paid|captured|received)$/,
  owed: /^amount_remaining$|^balance(_due)?$/,
  refunded: /^amount_refunded$/,
};

const HOLDS_SUMS = /^(totals?|amounts|summary|pricing)$/;

export type Reading = (object: JsonObject) => number | undefined;

export interface Sums {
  /** The object within the bill that holds them, if the bill itself does not. */
  holder?: Part;
  parts: Part[];
  round(value: number): number;
  isWhole: boolean;
}

export function holdsLines(name: string): boolean {
  return /^((order|invoice|cart|bill|quote)_)?(lines|line_items)$|^(order|invoice|cart)_items$/.test(name);
}

/** `total_cents` is a total like any other. */
export function moneyIn(parts: Part[]): Part[] {
  return parts.map((part) => ({ ...part, name: part.name.replace(/(_in)?_cents$/, '') }));
}

export function sumsIn(all: Part[]): Sums | undefined {
  const holder = all.find(({ name, schema }) => HOLDS_SUMS.test(name) && schema.properties.size > 0);
  const own = moneyIn(holder ? partsOf(holder.schema, () => holder.isFree) : all);
  if (!partNamed(own, MONEY.gross) && !partNamed(own, MONEY.net)) return undefined;
  const { quantity, price, ...names } = MONEY;
  const parts = own.filter((part) => Object.values(names).some((name) => partNamed([part], name)));
  const isWhole = parts.some(({ name, schema }) => schema.type === 'integer' && !MONEY.taxRate.test(name));
  return { holder, parts, isWhole, round: (value) => (isWhole ? Math.round(value) : Math.round(value * 100) / 100) };
}

export function linesIn(parts: Part[]): Part | undefined {
  return parts.find(({ name }) => holdsLines(name) || /^(items|products|positions)$/.test(name));
}

/** What an object itself says that it comes to before tax: the sum of its lines, or its quantity times its price. */
export function netReadings(parts: Part[]): Reading[] {
  return [linesTotal(parts), product(moneyIn(parts))].filter(isDefined);
}

/** What lines of this schema come to together. */
export function lineSummer(line: Schema): ((lines: readonly unknown[]) => number) | undefined {
  const parts = moneyIn(partsOf(line));
  const amounts = [MONEY.net, MONEY.gross, MONEY.price].map((name) => partNamed(parts, name)).filter(isDefined);
  if (amounts.length === 0) return undefined;
  const multiplied = product(parts);
  const amountOf = (each: JsonObject): number =>
    multiplied?.(each) ?? amounts.map((part) => readNumber(each, part)).find(isDefined) ?? 0;
  return (lines) => lines.reduce((sum: number, each) => sum + amountOf(asObject(each)), 0);
}

function product(parts: Part[]): Reading | undefined {
  const [quantity, price] = [partNamed(parts, MONEY.quantity), partNamed(parts, MONEY.price)];
  if (!quantity || !price) return undefined;
  return (object) => {
    const each = readNumber(object, price);
    return each === undefined ? undefined : each * (readNumber(object, quantity) ?? 1);
  };
}

/** The lines may be in an envelope of their own. */
function linesTotal(parts: Part[]): Reading | undefined {
  const lines = linesIn(parts);
  const path = lines?.schema.type === 'array' ? [] : ['data'];
  const list = lines?.schema.at(path);
  const sum = list && lineSummer(list.items);
  if (!lines || !sum) return undefined;
  return (object) => {
    const held = getIn(object, [lines.property, ...path]);
    return Array.isArray(held) ? sum(held) : undefined;
  };
}

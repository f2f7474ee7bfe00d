import { singular } from '../../query/words.ts';
import { type Agreement, numberWriter, type Part, partNamed, readNumber } from './parts.ts';

const COUNT = /^(?:num|number_of|total|count_of)_(.+)$|^(.+)_count$/;
/** `total_tax` is a sum of money, whatever `taxes` lists. */
const IS_MONEY = /^total_(tax|discount|price|fee|amount|payment|refund)/;
const STOCK = /^(stock(_(quantity|count|level))?|quantity(_in_stock|_available)?|inventory(_count)?)$/;

/** What a field with this name counts: `comment`, for `comment_count`. */
export function countedBy(name: string): string | undefined {
  const [, before, after] = COUNT.exec(name) ?? [];
  return IS_MONEY.test(name) ? undefined : (before ?? after);
}

/** `comment_count` counts the `comments` beside it, and `forks_count` repeats `forks`. */
export function countAgreement(count: Part, parts: Part[]): Agreement[] {
  const subject = countedBy(count.name);
  if (subject === undefined) return [];
  const isOfEnvelope = count.name === 'total_count';
  const counted = parts.find(({ name }) =>
    isOfEnvelope ? /^(data|items|results|nodes)$/.test(name) : singular(name) === singular(subject),
  );
  if (!counted) return [];
  const write = numberWriter(count);
  return [
    (object) => {
      const held = object[counted.property];
      const number = Array.isArray(held) ? held.length : held;
      if (typeof number === 'number') write(object, number);
    },
  ];
}

/** A thing is in stock if there is some of it. `isSoldOut` says of one that is being made whether there is none. */
export function stockAgreement(parts: Part[], isSoldOut = () => false): Agreement[] {
  const flag = parts.find(
    ({ name, schema, isFree }) => /^(is_)?in_stock$/.test(name) && schema.type === 'boolean' && isFree,
  );
  const stock = flag && partNamed(parts, STOCK);
  if (!stock) return [];
  const write = numberWriter(stock);
  return [
    (object) => {
      if (isSoldOut()) write(object, 0);
      const left = readNumber(object, stock);
      if (left !== undefined && object[flag.property] !== undefined) object[flag.property] = left > 0;
    },
  ];
}

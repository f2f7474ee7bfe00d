import RandExp from 'randexp';
import { textExamples } from './examples.ts';
import type { Maker } from './maker.ts';

import { Random } from './random.ts';
import { type Cell, MENTIONED } from './thing.ts';

const SHARED_IDS = 4;
const ALPHABET = 'ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz0123456789';
const HEX = /^(0x)?((?=.*[a-f])[\da-f]{12,})$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const IS_IDENTIFIER = /(^|_)(ids?|uid|uuid|guid|gid|sid|identifier|code|number|key|sku|ref|reference|isbn|barcode)$/;
const IS_DESCRIBED_AS_ID = /^(the |an? )?(unique )?(id|identifier)s? (of|for)\b/i;
/** Such an id is the row's own, though its name has the form of a reference. */
const IS_OWN = /external|request|trace|node|global|transaction|tracking/;

export function isIdentifier(cell: Cell): boolean {
  const { name, schema } = cell;
  return showsId(cell) || IS_IDENTIFIER.test(name) || IS_DESCRIBED_AS_ID.test(String(schema.get('description')));
}

/** Its example is too random to be anything else. */
function showsId(cell: Cell): boolean {
  const [example = ''] = textExamples(cell);
  return UUID.test(example) || HEX.test(example);
}

/** Text that names something: a key, a code, or the id of a thing outside the contract. */
export function identifierMaker(cell: Cell): Maker<string> {
  const { name, isKey, random } = cell;
  if (isKey) return distinctMaker(cell, namedIn(cell.thing.noun));
  const isForeign =
    cell.isReference || !(IS_IDENTIFIER.test(name) || showsId(cell)) || (/_ids?$/.test(name) && !IS_OWN.test(name));
  if (!isForeign) return ownMaker(cell);
  // Every collection draws the same few values for `project_id`, so one list's value filters another.
  const make = distinctMaker({ ...cell, random: new Random(random.seed, name), count: SHARED_IDS }, namedIn(name));
  const values = Array.from({ length: SHARED_IDS }, (_, index) => make(index));
  return () => values[random.skewed(SHARED_IDS, 2)] as string;
}

/** `default_price_id` holds the id of a price. */
function namedIn(name: string): string {
  return (
    name
      .replace(/_ids?$/, '')
      .split('_')
      .at(-1) ?? name
  );
}

/** What many rows embed has the same id in each. */
function ownMaker(cell: Cell): Maker<string> {
  const { thing, name } = cell;
  const noun = namedIn(thing.noun);
  // An order's `tracking_number` is not its `order_number`.
  const [, subject = noun] = /^([a-z]+)_[a-z]+$/.exec(name) ?? [];
  const make = distinctMaker(cell, name === 'id' ? noun : subject.toUpperCase());
  const known: string[] = [];
  return () => {
    if (thing.serial >= MENTIONED) return make(thing.serial);
    known[thing.serial] ??= make(thing.serial);
    return known[thing.serial] as string;
  };
}

function distinctMaker(cell: Cell, owner: string): Maker<string> {
  const { schema, count, random } = cell;
  const pattern = schema.get('pattern');
  const [example] = textExamples(cell);
  const looksLikeUuid = example
    ? UUID.test(example)
    : /(^|_)[ug]uid$/.test(cell.name) && !pattern && !schema.get('maxLength');
  if (schema.get('format') === 'uuid' || looksLikeUuid) return () => uuid(random);
  const [, prefix = '', digits] = HEX.exec(example ?? '') ?? [];
  if (digits) return () => prefix + random.hex(digits.length);
  const fromPattern = typeof pattern === 'string' ? patternMaker(pattern, random) : undefined;
  return fromPattern ?? opaqueMaker(example, random) ?? serialMaker(example, owner, count);
}

/** In the style of an example such as `cus_9s6XKzkNRiz8i3`. */
function opaqueMaker(example: string | undefined, random: Random): Maker<string> | undefined {
  const [, prefix = '', rest = ''] = /^([a-z]+_)?([A-Za-z\d]{12,})=*$/.exec(example ?? '') ?? [];
  if (!/\d[A-Za-z]/.test(rest)) return undefined;
  return () => prefix + Array.from(rest, () => ALPHABET[random.below(ALPHABET.length)]).join('');
}

/** Version 4: thirty random digits, and the two that name the version and the variant. */
function uuid(random: Random): string {
  return random.hex(30).replace(/^(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-a$4-');
}

/** Counts up in the style of the example. */
function serialMaker(example: string | undefined, owner: string, count: number): Maker<string> {
  const [, prefix = `${owner.slice(0, 3)}-`, digits = '0000'] = /^(.*?)(\d+)$/.exec(example ?? '') ?? [];
  // An example without leading zeros, such as "4711", shows where the numbers start and that they are not padded.
  const isPadded = digits.startsWith('0');
  const first = isPadded ? 1 : Number(digits.slice(0, 15));
  const width = isPadded ? Math.max(digits.length, String(count).length) : 0;
  return (index) => prefix + String(first + index).padStart(width, '0');
}

export function patternMaker(pattern: string, random: Random): Maker<string> | undefined {
  try {
    const generator = Object.assign(new RandExp(pattern), { max: 10 });
    generator.randInt = (min, max) => random.between(min, max);
    return () => generator.gen();
  } catch {
    return undefined; // Syntax that the generator lacks, such as a lookbehind.
  }
}

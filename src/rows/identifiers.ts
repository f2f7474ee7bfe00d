import RandExp from 'randexp';
import { examplesOf, type Maker, type Place } from './maker.ts';
import { Random } from './random.ts';

const SHARED_IDS = 4;

/** Text that names something: a key, a code, or the id of a thing outside the contract. */
export function identifierMaker(place: Place): Maker<string> {
  const { name, isKey, random } = place;
  if (isKey || !/_id$/.test(name) || /external|request|trace/.test(name)) return distinctMaker(place);
  // Every collection draws the same few values for `project_id`, so one list's value filters another.
  const make = distinctMaker({ ...place, random: new Random(random.seed, name), owner: name, count: SHARED_IDS });
  const values = Array.from({ length: SHARED_IDS }, (_, index) => make(index));
  return () => values[random.skewed(SHARED_IDS, 2)] as string;
}

function distinctMaker({ schema, owner, count, random }: Place): Maker<string> {
  const pattern = schema.get('pattern');
  if (schema.get('format') === 'uuid') return () => uuid(random);
  const [example] = examplesOf(schema).filter((each) => typeof each === 'string');
  if (example && /^[\da-f]{12,}$/.test(example)) return () => random.hex(example.length);
  const fromPattern = typeof pattern === 'string' ? patternMaker(pattern, random) : undefined;
  return fromPattern ?? serialMaker(example, owner, count);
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

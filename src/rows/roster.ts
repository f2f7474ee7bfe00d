import { LRUCache } from 'lru-cache';
import { unique } from '../query/collections.ts';
import { fingerprint } from '../query/json.ts';
import { textsOf, tiersOf } from './phrases.ts';
import { Random } from './random.ts';
import { QUALIFIERS, REGIONS } from './vocabulary/fields.ts';
import type { Kind, Phrases } from './vocabulary/kind.ts';

/** A table has fewer texts than rows, so that a few rows tie, unless it is so small that they would show. */
const DISTINCT_SHARE = 0.96;
const ALWAYS_DISTINCT = 100;

/** With so many examples, the document knows better than the vocabulary what its rows are called. */
const TELLING_EXAMPLES = 3;
const NUMBERED = 99;

interface Subject {
  kind: Kind | undefined;
  noun: string;
}

/** Texts in the order in which rows get them: the document's examples first. */
export class Roster {
  readonly #texts: string[];

  /** What rows get once every text has been used. */
  readonly #repeats: string[];

  constructor(examples: string[], tiers: string[][], count: number, random: Random) {
    const all = unique([...examples, ...tiers.flatMap((tier) => random.shuffled(tier))]);
    this.#texts = all.slice(0, Math.max(ALWAYS_DISTINCT, Math.ceil(count * DISTINCT_SHARE)));
    const isShort = this.size < Math.max(ALWAYS_DISTINCT, count * 0.75);
    this.#repeats = isShort || count <= this.size ? this.#texts : middleOf(this.#texts);
  }

  static of(examples: string[], phrases: Phrases, count: number, random: Random): Roster {
    return new Roster(examples, tiersOf(phrases), count, random);
  }

  get size(): number {
    return this.#texts.length;
  }

  at(serial: number): string {
    return (
      serial < this.size ? this.#texts[serial] : this.#repeats[(serial - this.size) % this.#repeats.length]
    ) as string;
  }

  /** A form of each text, such as its slug. With a separator, a number tells apart the rows that share a text. */
  forms(write: (text: string) => string, separator?: string): (serial: number) => string {
    const known = new Map<string, string>();
    return (serial) => {
      const text = this.at(serial);
      const form = known.get(text) ?? write(text);
      if (known.size < this.size) known.set(text, form);
      if (separator === undefined || serial < this.size) return form;
      return `${form}${separator}${Math.floor((serial - this.size) / this.#repeats.length) + 2}`;
    };
  }
}

/** The middle half of the alphabet, so that no sort puts a repeat on a first page. */
function middleOf(texts: string[]): string[] {
  const quarter = Math.floor(texts.length / 4);
  const middle = new Set(texts.toSorted().slice(quarter, texts.length - quarter));
  return texts.filter((text) => middle.has(text));
}

/** A large row mentions people in dozens of places, and shuffling their names for each would take most of the time. */
const rosters = new LRUCache<string, Roster>({ max: 50 });

/** What the things of one noun are called. */
export function rosterOf(subject: Subject, examples: string[], count: number, seed: number): Roster {
  const key = fingerprint([subject.kind?.nouns ?? subject.noun, examples, count, seed]);
  const roster = rosters.get(key) ?? newRoster(subject, examples, count, seed);
  rosters.set(key, roster);
  return roster;
}

function newRoster({ kind, noun }: Subject, examples: string[], count: number, seed: number): Roster {
  const random = new Random(seed, kind?.nouns ?? noun);
  if (kind && (examples.length < TELLING_EXAMPLES || isSuited(kind, examples)))
    return Roster.of(examples, kind.names, count, random);
  if (examples.length >= TELLING_EXAMPLES) return new Roster(examples, [examples.flatMap(numbered)], count, random);
  const words = noun.split('_').slice(-2).join(' ');
  return Roster.of(examples, `${QUALIFIERS} ${words}\n\n${QUALIFIERS} ${words} ${REGIONS}`, count, random);
}

/** The kind's texts have words of most of the examples, or it would be absurd to number them. */
function isSuited({ names, isNeverNumbered }: Kind, examples: string[]): boolean {
  const words = new Set(textsOf(names).join(' ').toLowerCase().split(/\W+/));
  const familiar = examples.filter((example) =>
    example
      .toLowerCase()
      .split(/\W+/)
      .some((word) => words.has(word)),
  );
  return isNeverNumbered || familiar.length > examples.length / 2;
}

function numbered(example: string): string[] {
  return Array.from({ length: NUMBERED }, (_, index) => `${example} ${index + 2}`);
}

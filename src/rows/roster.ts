import { unique } from '../query/collections.ts';
import { tiersOf } from './phrases.ts';
import type { Random } from './random.ts';
import type { Phrases } from './vocabulary/kind.ts';

/** A table has fewer texts than rows, so that a few rows tie, unless it is so small that they would show. */
const DISTINCT_SHARE = 0.96;
const ALWAYS_DISTINCT = 100;

/** People shout, and use the characters that careless search code takes for syntax. None moves a text in the alphabet. */
const QUIRKS: ((text: string) => string)[] = [
  (text) => `${text}, spare`,
  (text) => text.toUpperCase(),
  (text) => `${text} (50% share)`,
  (text) => `${text} – Zürich`,
  (text) => `${text} "O'Neil's"`,
  (text) => `${text}_old`,
  (text) => `${text} A\\B`,
];

/** Texts in the order in which rows get them: the document's examples first. */
export class Roster {
  readonly texts: string[];
  #middle: [from: string, to: string] | undefined;
  #quirks = 0;

  constructor(examples: string[], tiers: string[][], count: number, random: Random) {
    const all = unique([...examples, ...tiers.flatMap((tier) => random.shuffled(tier))]);
    this.texts = all.slice(0, Math.max(ALWAYS_DISTINCT, Math.ceil(count * DISTINCT_SHARE)));
  }

  static of(examples: string[], phrases: Phrases, count: number, random: Random): Roster {
    return new Roster(examples, tiersOf(phrases), count, random);
  }

  at(serial: number): string {
    return this.texts[serial % this.texts.length] as string;
  }

  /** A form of each text, such as its slug. With a separator, a number tells apart the rows that share a text. */
  forms(write: (text: string) => string, separator?: string): (serial: number) => string {
    const { length } = this.texts;
    const known = new Array<string | undefined>(length).fill(undefined);
    return (serial) => {
      const form = known[serial % length] ?? write(this.at(serial));
      known[serial % length] = form;
      return separator === undefined || serial < length
        ? form
        : `${form}${separator}${Math.floor(serial / length) + 1}`;
    };
  }

  /** Leaves alone what a sort in either direction would put on the first page. */
  roughen(text: string): string {
    this.#middle ??= middleOf(this.texts);
    const [from, to] = this.#middle;
    if (text < from || text > to) return text;
    return QUIRKS[this.#quirks++ % QUIRKS.length]?.(text) ?? text;
  }
}

function middleOf(texts: string[]): [from: string, to: string] {
  const sorted = texts.toSorted();
  const at = (share: number): string => sorted[Math.floor(sorted.length * share)] ?? '';
  return [at(0.25), at(0.75)];
}

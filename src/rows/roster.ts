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
  readonly #texts: string[];
  /** The middle half of the alphabet, which no sort puts on a first page. */
  readonly #middle: Set<string>;
  /** What rows get once every text has been used. */
  readonly #repeats: string[];
  #quirks = 0;

  constructor(examples: string[], tiers: string[][], count: number, random: Random) {
    const all = unique([...examples, ...tiers.flatMap((tier) => random.shuffled(tier))]);
    this.#texts = all.slice(0, Math.max(ALWAYS_DISTINCT, Math.ceil(count * DISTINCT_SHARE)));
    const quarter = Math.floor(this.size / 4);
    this.#middle = new Set(this.#texts.toSorted().slice(quarter, this.size - quarter));
    const isShort = this.size < Math.max(ALWAYS_DISTINCT, count * 0.75);
    this.#repeats = isShort ? this.#texts : this.#texts.filter((text) => this.#middle.has(text));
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

  roughen(text: string): string {
    return (this.#middle.has(text) ? QUIRKS[this.#quirks++ % QUIRKS.length]?.(text) : undefined) ?? text;
  }
}

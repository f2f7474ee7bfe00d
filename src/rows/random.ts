import { createHash } from 'node:crypto';

const OBSCURE_EVERY = 8;

/** Some places in a long list are never drawn by `skewed`, so nothing that is made up refers to the rows there. */
export function isObscure(position: number): boolean {
  return position > 2 * OBSCURE_EVERY && position % OBSCURE_EVERY === OBSCURE_EVERY - 1;
}

/** A seeded stream of choices, cheap enough for a million rows. Each name gives a stream of its own. */
export class Random {
  readonly seed: number;
  #state: number;

  constructor(seed: number, name: string) {
    this.seed = seed;
    this.#state = createHash('sha256').update(`${seed} ${name}`).digest().readUInt32BE();
  }

  /** From 0 up to 1. A linear congruential step, of which only the well-mixed high bits are used. */
  next(): number {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return (Math.imul(this.#state ^ (this.#state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  /** Favours low numbers, as real data favours a few popular values, and never gives an obscure one. */
  skewed(count: number, strength: 2 | 3 = 3): number {
    const roll = this.next();
    const drawn = Math.floor((strength === 3 ? roll : 1) * roll * roll * count);
    return isObscure(drawn) ? drawn - 1 : drawn;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  hex(length: number): string {
    return Buffer.from(Array.from({ length: Math.ceil(length / 2) }, () => this.below(256)))
      .toString('hex')
      .slice(0, length);
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other] as T, result[last] as T];
    }
    return result;
  }

  /** A function that looks random, from 0 up to 1, but always gives the same for the same number. */
  scatter(): (serial: number) => number {
    const salt = this.below(2 ** 32);
    return (serial) => {
      const once = Math.imul(serial ^ salt, 0x9e3779b1);
      const twice = Math.imul(once ^ (once >>> 15), 0x2c1b3c6d);
      return (Math.imul(twice ^ (twice >>> 13), 0x297a2d39) >>> 0) / 2 ** 32;
    };
  }
}

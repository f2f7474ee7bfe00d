import { CannotCheck } from '../judge/skip.ts';

/** What a page of a few hundred ordinary rows takes in memory. */
const ORDINARY_BYTES = 2 ** 20;
const EXTRA_BYTES = 32 * 2 ** 20;

/** The memory that a run grants to outsized responses. It is never given back, since samples last for the whole run. */
export class MemoryLimit {
  #left = EXTRA_BYTES;

  /** @throws CannotCheck when a response of this size does not fit */
  assertRoom(bytes: number): void {
    if (bytes - ORDINARY_BYTES > this.#left)
      throw new CannotCheck(
        'too-large',
        'the responses are too large to keep in memory; check fewer operations in one run',
      );
  }

  take(bytes: number): void {
    this.assertRoom(bytes);
    this.#left -= Math.max(0, bytes - ORDINARY_BYTES);
  }
}

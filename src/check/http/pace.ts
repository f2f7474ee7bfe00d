import { setTimeout as sleep } from 'node:timers/promises';

/** Spaces out all requests of a run, and holds them all back when the server asks for a pause. */
export class Pace {
  readonly #interval: number;
  #nextStart = 0;

  constructor(perSecond = Number.POSITIVE_INFINITY) {
    this.#interval = 1000 / perSecond;
  }

  async turn(): Promise<void> {
    // A pause may begin while this request is already waiting.
    while (performance.now() < this.#nextStart) await sleep(Math.ceil(this.#nextStart - performance.now()));
    this.#nextStart = performance.now() + this.#interval;
  }

  pause(milliseconds: number): void {
    this.#nextStart = Math.max(this.#nextStart, performance.now() + milliseconds);
  }
}

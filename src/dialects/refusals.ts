import { BadRequest } from './wire.ts';

/** Lets a request be read to its end, so that one refusal can name all that is wrong with it. */
export class Refusals {
  #first: BadRequest | undefined;

  /** What `read` gives, or else the stand-in. */
  attempt<T>(read: () => T, standIn: T): T {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BadRequest)) throw error;
      this.#first = this.#first?.and(error) ?? error;
      return standIn;
    }
  }

  /** @throws BadRequest if any attempt was refused */
  unlessAny<T>(result: T): T {
    if (this.#first) throw this.#first;
    return result;
  }
}

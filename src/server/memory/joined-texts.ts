/** Well under the longest string that V8 allows. */
const MAX_LENGTH = 2 ** 27;

/** Many texts as one, since one native search of that is several times quicker than a search of each. */
export class JoinedTexts {
  readonly #whole: string;
  readonly #ends: Uint32Array;

  private constructor(texts: string[]) {
    this.#whole = texts.join('');
    let end = 0;
    this.#ends = Uint32Array.from(texts, ({ length }) => {
      end += length;
      return end;
    });
  }

  static of(texts: string[]): JoinedTexts | undefined {
    return texts.reduce((sum, { length }) => sum + length, 0) < MAX_LENGTH ? new JoinedTexts(texts) : undefined;
  }

  /** Calls back with the index of each text that holds `part`, which must not be empty. */
  eachHolding(part: string, use: (index: number) => void): void {
    let index = 0;
    for (let at = this.#whole.indexOf(part); at >= 0; ) {
      while ((this.#ends[index] as number) <= at) index++;
      const end = this.#ends[index] as number;
      // A match that runs into the next text is none, and neither is a later one in the same text.
      if (at + part.length <= end) use(index);
      at = this.#whole.indexOf(part, end);
    }
  }
}

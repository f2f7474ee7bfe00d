/** Some rows of a table, as one bit for each position. */
export class RowSet {
  readonly #words: Int32Array;
  readonly #tableSize: number;

  constructor(tableSize: number) {
    this.#tableSize = tableSize;
    this.#words = new Int32Array(Math.ceil(tableSize / 32));
  }

  add(position: number): void {
    const word = position >>> 5;
    this.#words[word] = (this.#words[word] ?? 0) | (1 << position);
  }

  has(position: number): boolean {
    return ((this.#words[position >>> 5] ?? 0) & (1 << position)) !== 0;
  }

  /** Adds the other's rows, in place. */
  unite(other: RowSet): this {
    const [own, others] = [this.#words, other.#words];
    for (let at = 0; at < own.length; at++) own[at] = (own[at] ?? 0) | (others[at] ?? 0);
    return this;
  }

  /** Keeps only the rows that the other has too, in place. */
  intersect(other: RowSet): this {
    const [own, others] = [this.#words, other.#words];
    for (let at = 0; at < own.length; at++) own[at] = (own[at] ?? 0) & (others[at] ?? 0);
    return this;
  }

  /** Becomes the rest of the table, in place. */
  invert(): this {
    const words = this.#words;
    for (let at = 0; at < words.length; at++) words[at] = ~(words[at] ?? 0);
    // The last word may reach beyond the table.
    const used = this.#tableSize % 32;
    if (used > 0) words[words.length - 1] = (words.at(-1) ?? 0) & (-1 >>> (32 - used));
    return this;
  }

  get size(): number {
    const words = this.#words;
    let size = 0;
    for (let at = 0; at < words.length; at++) for (let bits = words[at] ?? 0; bits !== 0; bits &= bits - 1) size++;
    return size;
  }

  /** In the table's order. */
  positions(): Uint32Array {
    const [words, positions] = [this.#words, new Uint32Array(this.size)];
    for (let at = 0, filled = 0; filled < positions.length; at++) {
      for (let bits = words[at] ?? 0; bits !== 0; bits &= bits - 1) {
        positions[filled++] = at * 32 + 31 - Math.clz32(bits & -bits);
      }
    }
    return positions;
  }

  /** As they stand in an order of the whole table. */
  positionsIn(order: Uint32Array): Uint32Array {
    const positions = new Uint32Array(this.size);
    for (let at = 0, filled = 0; filled < positions.length; at++) {
      const position = order[at] ?? 0;
      if (this.has(position)) positions[filled++] = position;
    }
    return positions;
  }
}

import { capitalize } from '../query/words.ts';

/** Hands out distinct identifiers for names that may be anything. */
export class Identifiers {
  readonly #taken: Set<string>;

  constructor(reserved: string[]) {
    this.#taken = new Set(reserved);
  }

  camel(name: string): string {
    const words = name.match(/[A-Za-z\d]+/g) ?? ['operation'];
    const joined = words.map((word, index) => (index > 0 ? capitalize(word) : word)).join('');
    return this.#claim(joined.charAt(0).toLowerCase() + joined.slice(1));
  }

  pascal(name: string): string {
    return this.#claim((name.match(/[A-Za-z\d]+/g) ?? []).map(capitalize).join(''));
  }

  #claim(wanted: string): string {
    const base = /^[A-Za-z]/.test(wanted) ? wanted : `_${wanted}`;
    let name = base;
    for (let count = 2; this.#taken.has(name); count++) name = `${base}${count}`;
    this.#taken.add(name);
    return name;
  }
}

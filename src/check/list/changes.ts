import type { ListOperation } from '../../contract/model.ts';
import { unique } from '../../query/collections.ts';
import { fingerprint } from '../../query/json.ts';
import { type Field, readField } from '../../query/row.ts';
import { comparedValue, digestOf } from './kept-rows.ts';
import type { Page } from './page.ts';
import { haveSameKeys } from './page.ts';

/** Watches the responses of one operation for signs that somebody is writing. */
export class Changes {
  /** Goes up with each sign. */
  signs = 0;
  /** How often a row has come back with other content, in any field. */
  edits = 0;
  readonly #digests = new Map<string, string>();
  readonly #isFeed: boolean;
  readonly #fields: Field[];
  readonly #states = new Map<string, string>();
  readonly #changed = new Set<string>();
  readonly #answers = new Map<string, Pick<Page, 'keys' | 'total'>>();

  constructor(operation: ListOperation) {
    const { paging, sorting, filtering, fields, omit } = operation;
    this.#isFeed = paging.style === 'feed';
    // Other fields may differ in every response (an age, a signed URL) without the row having moved.
    const deciding = [...sorting.fields, ...filtering.options.flatMap((option) => option.fields)];
    const ordering = sorting.default.flatMap(({ name }) => fields.get(name) ?? []);
    const watched = this.#isFeed ? [...fields.values()] : unique([...deciding, ...ordering]);
    this.#fields = watched.filter(({ path, hidden }) => !hidden && !omit?.fields.includes(path));
  }

  note(requestId: string, page: Page): void {
    if (!page.isRegular) return;
    const earlier = this.#answers.get(requestId);
    if (earlier && this.#showsWrite(earlier, page)) this.signs++;
    this.#answers.set(requestId, { keys: page.keys, total: page.total });
    for (const [index, row] of page.rows.entries()) {
      const values = this.#fields.map(({ path, type, many }) =>
        many ? readField(row, path) : comparedValue(readField(row, path), type),
      );
      const key = page.keys[index] ?? '';
      if ((this.#digests.get(key) ?? digestOf(row)) !== digestOf(row)) this.edits++;
      this.#digests.set(key, digestOf(row));
      this.#noteState(key, fingerprint(values));
    }
  }

  /** How many different rows have been seen. */
  get rowsSeen(): number {
    return this.#states.size;
  }

  heldStill(key: string): boolean {
    return !this.#changed.has(key);
  }

  /** Whether rows that did not change stand in a different order. No write can do that; an unstable sort does. */
  reordered(before: string[], after: string[]): string[] {
    const places = new Map(before.map((key, index) => [key, index]));
    const common = after.filter((key) => places.has(key) && this.heldStill(key));
    return common.filter(
      (key, index) => index > 0 && (places.get(key) ?? 0) < (places.get(common[index - 1] ?? '') ?? 0),
    );
  }

  #showsWrite(earlier: Pick<Page, 'keys' | 'total'>, page: Page): boolean {
    if (earlier.total !== page.total) return true;
    if (haveSameKeys(earlier, page)) return false;
    // In a feed, even an update that shows in no field moves its row.
    return this.#isFeed || this.reordered(earlier.keys, page.keys).length === 0;
  }

  #noteState(key: string, state: string): void {
    if ((this.#states.get(key) ?? state) !== state) {
      this.#changed.add(key);
      this.signs++;
    }
    this.#states.set(key, state);
  }
}

import type { ListOperation } from '../../contract/model.ts';
import { type Mismatch, validatorFor } from '../../contract/schema/validator.ts';
import { asObject, getIn, parsePointer } from '../../query/json.ts';
import { type Row, readField } from '../../query/row.ts';
import { publicView } from '../../server/envelope.ts';

/** Validating a row takes longer than making it, so a larger table is trusted once its first rows have fitted. */
const LARGE = { rows: 5000, sample: 500 };
/** After so many failures with no success, the schema is taken to allow no row at all. */
const HOPELESS = 120;
const MOST_CUTS = 60;

/**
 * Holds made-up rows against their schema. Documents demand what nothing can give, such as a text that is one of three
 * numbers, and a server then leaves that field out.
 */
export class Inspector {
  readonly #list: ListOperation;
  #view: ((row: Row) => Row) | undefined;
  readonly #isLarge: boolean;
  #isDoubtful = false;
  #passes = 0;
  #cuts = 0;
  #failures = 0;

  constructor(list: ListOperation, count: number) {
    this.#list = list;

    this.#isLarge = count > LARGE.rows;
  }

  /** Compiling a validator costs more than making the rows, so none is used until the makers say that they may miss. */
  doubt(): void {
    this.#isDoubtful = true;
  }

  fits(row: Row): boolean {
    return !this.#isDoubtful || this.#mismatch(row) === undefined;
  }

  /** The row without the parts that do not fit, or `undefined` if it cannot do without them. */
  mended(row: Row): Row | undefined {
    const isTrusted = this.#isLarge && this.#passes > LARGE.sample && this.#cuts + this.#failures === 0;
    const isHopeless = this.#passes === 0 && this.#failures >= HOPELESS;
    if (!this.#isDoubtful || isTrusted || isHopeless) return row;
    const mended = this.#cut(row);
    if (mended) this.#passes++;
    else this.#failures++;
    return mended;
  }

  /** Cutting a required part makes the object around it unfit, which is cut in its turn. */
  #cut(whole: Row): Row | undefined {
    let row = whole;
    for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
      const mismatch = this.#mismatch(row);
      if (!mismatch) return this.#hasKey(row, whole) ? row : undefined;
      const path = parsePointer(mismatch.pointer);
      if (path.length === 0) return undefined;
      // Null is tried first, as the field may be required.
      row = asObject(replaced(row, path, valueAt(row, path) === null ? undefined : null));
      this.#cuts++;
    }
    return undefined;
  }

  #hasKey(row: Row, whole: Row): boolean {
    return this.#list.key.every(({ path }) => readField(row, path) === readField(whole, path));
  }

  #mismatch(row: Row): Mismatch | undefined {
    this.#view ??= publicView(this.#list);
    return validatorFor(this.#list.row)(this.#view(row));
  }
}

function valueAt(root: unknown, path: string[]): unknown {
  return path.reduce((held, step) => (Array.isArray(held) ? held[Number(step)] : getIn(held, [step])), root);
}

/** A copy with another value at the path, or with none. A list loses the member either way. */
function replaced(root: unknown, [head, ...rest]: string[], value: null | undefined): unknown {
  if (head === undefined) return value;
  if (Array.isArray(root))
    return root.flatMap((member, at) => {
      if (String(at) !== head) return [member];
      return rest.length === 0 ? [] : [replaced(member, rest, value)];
    });
  const copy = { ...asObject(root), [head]: replaced(getIn(root, [head]), rest, value) };
  if (copy[head] === undefined) delete copy[head];
  return copy;
}

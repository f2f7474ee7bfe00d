import { rankBy } from '../../query/collections.ts';
import { getIn, withIn } from '../../query/json.ts';
import type { Scalar } from '../../query/row.ts';
import { isFreeText, type Leaf, parentAt } from '../../rows/telling.ts';
import type { Exchange } from '../http/exchange.ts';
import { Column } from './column.ts';
import { fieldPathOf, type Table } from './tables.ts';

const CONFLICT = 409;
const SAYS_TAKEN = /unique|taken|already|duplicate/i;
const ROOM_FOR_A_MARKER = 30;

/** Makes the bodies for one table's create, and learns from refusals the rules that its schema lacks. */
export class Bodies {
  readonly columns: Column[];
  /** By the path of a leaf, the keys of rows that it may point at. */
  readonly targets = new Map<string, Scalar[]>();
  readonly #table: Table;
  readonly #fixed: [path: string[], value: unknown][];
  #serial = 0;

  /** `fixed` are the user's values, by the path of a field in the row. */
  constructor(table: Table, marker: string, fixed: Record<string, unknown>) {
    const { create, list, leaves, references, remove } = table;
    this.#table = table;
    this.#fixed = Object.entries(fixed).map(([name, value]) => [[...create.requestPath, ...name.split('.')], value]);
    const fieldOf = ({ path }: Leaf): string => fieldPathOf(path, create);
    const open = leaves.filter((leaf) => !Object.hasOwn(fixed, fieldOf(leaf)) && !references.has(leaf.path));
    const keys = [...list.key, remove?.address?.field].map((field) => field?.path);
    const roomy = open.filter(
      (leaf) => isFreeText(leaf) && (leaf.schema.number('maxLength') ?? ROOM_FOR_A_MARKER) >= ROOM_FOR_A_MARKER,
    );
    const [carrier] = rankBy(roomy, (leaf) => 2 * Number(list.fields.has(fieldOf(leaf))) + Number(leaf.isRequired));
    this.columns = open.map((leaf) => {
      const mayLack = list.row.at(fieldOf(leaf).split('.'))?.nullable ?? false;
      return new Column(leaf, {
        marker,
        carriesMarker: leaf === carrier,
        isKey: keys.includes(fieldOf(leaf)),
        mayLack,
      });
    });
  }

  make(index: number): unknown {
    const serial = ++this.#serial;
    const entries = [
      ...this.columns.map((column) => [column.leaf.path.split('.'), column.valueAt(index, serial)] as const),
      ...[...this.targets].map(([path, keys]) => [path.split('.'), parentAt(keys, index)] as const),
      ...this.#fixed,
    ];
    return entries.reduce((body: unknown, [path, value]) => withIn(body, path, value), {});
  }

  accept(body: unknown): void {
    for (const column of this.columns) column.accept(sentFor(column, body));
  }

  /** Changes whatever the answer blames, or else whatever was new in the body. Says whether anything was left to try. */
  learnFrom(body: unknown, { status, text }: Exchange): boolean {
    const isNamed = (path: string): boolean =>
      spacedWords(text).includes(` ${spacedWords(path.split('.').at(-1) ?? '').trim()} `);
    const blamed = this.columns.filter(({ leaf }) => isNamed(leaf.path));
    const untried = this.columns.filter((column) => !column.hasAccepted(sentFor(column, body)));
    const suspects = blamed.some((column) => untried.includes(column))
      ? blamed.filter((column) => untried.includes(column))
      : blamed;
    const changes = (columns: Column[], change: (column: Column) => boolean) => (): boolean =>
      columns.map(change).includes(true);
    const texts = this.columns.filter(({ leaf }) => leaf.schema.fieldType === 'string');
    const steps = [
      ...(status === CONFLICT || SAYS_TAKEN.test(text)
        ? [blamed, texts, this.columns].map((columns) => changes(columns, (column) => column.makeUnique()))
        : []),
      changes(suspects, (column) => column.avoid(sentFor(column, body))),
      () => this.#dropReferences([...this.targets.keys()].filter(isNamed)),
      changes(
        untried.filter((column) => isAwkward(sentFor(column, body))),
        (column) => column.avoid(sentFor(column, body)),
      ),
      changes(untried, (column) => column.avoid(sentFor(column, body))),
      changes(texts, (column) => column.makeUnique()),
      () => this.#dropReferences([...this.targets.keys()]),
      changes(this.columns, (column) => column.retreat()),
    ];
    return steps.some((step) => step());
  }

  /** A reference that is refused is left out, where it may be. */
  #dropReferences(paths: string[]): boolean {
    const optional = this.#table.leaves.filter(({ path, isRequired }) => paths.includes(path) && !isRequired);
    return optional.map(({ path }) => this.targets.delete(path)).includes(true);
  }
}

function sentFor({ leaf }: Column, body: unknown): unknown {
  return getIn(body, leaf.path.split('.'));
}

/** `ownerId`, `owner_id` and "Owner id" are all ` owner id `. */
function spacedWords(text: string): string {
  return ` ${text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')} `;
}

function isAwkward(value: unknown): boolean {
  if (typeof value === 'number') return value <= 0 || !Number.isInteger(value);
  return value === null || (typeof value === 'string' && !/^[A-Za-z\d][A-Za-z\d :.-]*$/.test(value));
}

import { groupBy, isDefined, unique } from '../../query/collections.ts';
import { asArray, asObject, getIn, withIn } from '../../query/json.ts';
import { type Field, isScalar, type Row, readField } from '../../query/row.ts';
import { allowsNull } from '../../rows/demands.ts';
import type { Random } from '../../rows/random.ts';
import { type Collection, keyOf } from '../collection.ts';
import { shownAs } from '../details.ts';
import { madeUpBody } from '../rows/bodies.ts';
import type { Embedding } from './embeddings.ts';
import { projection } from './projection.ts';

const FEW_CHILDREN = 5;

/** A part of a row that repeats rows of another collection. */
export interface Link {
  target: Collection;
  /** Whether the row shows this row of the target, or should. */
  concerns(row: Row, other: Row): boolean;
  /** Whether a write has touched what this part goes by. */
  isChanged(row: Row, old: Row): boolean;
  /**
   * Makes a function that brings that part of a row up to date, in place.
   * With `random`, rows that are named by no reference are chosen anew.
   */
  filler(others: readonly Row[], random?: Random): (row: Row) => void;
}

export function embeddingLink(embedding: Embedding, collection: Collection): Link {
  const { name, target, keyPath, reference, inverse } = embedding;
  const keysIn = (row: Row): unknown[] =>
    reference ? [readField(row, reference.path)] : asArray(row[name]).map((each) => readField(asObject(each), keyPath));
  return {
    target,
    concerns: (row, other) =>
      inverse
        ? readField(other, inverse.path) === keyOf(collection, row)
        : keysIn(row).includes(readField(other, keyPath)),
    isChanged: (row, old) => row[name] !== old[name] || keysIn(row)[0] !== keysIn(old)[0],
    filler(others, random) {
      const byKey = groupBy(others, (other) => readField(other, inverse?.path ?? keyPath));
      const embed = embedder(embedding);
      const find = (row: Row): (Row | undefined)[] => {
        if (inverse)
          return shownAmong(byKey.get(keyOf(collection, row)) ?? [], random ? [] : asArray(row[name]), embedding);
        if (!random || reference) return keysIn(row).map((key) => byKey.get(key)?.[0]);
        return unique(asArray(row[name] ?? undefined).map(() => others[random.skewed(others.length, 2)]));
      };
      return (row) => embed(row, find(row).filter(isDefined));
    },
  };
}

/** All of a row's own parts, and a few of other children. A row that has been showing them all shows one more too. */
function shownAmong(children: Row[], before: unknown[], { target, inverse }: Embedding): Row[] {
  const isWhole = children.length <= before.length + 1 || target.partOf === inverse;
  return isWhole ? children : children.slice(0, Math.max(FEW_CHILDREN, before.length));
}

function embedder(embedding: Embedding): (row: Row, others: Row[]) => void {
  const { name, schema, target } = embedding;
  const [visible, project] = [shownAs(target, schema.member), projection(target.main.row, schema.member)];
  // A row looks the same wherever it is embedded.
  const known = new Map<Row, unknown>();
  const viewOf = (other: Row, standIn: unknown): unknown => {
    // A copy, since the row itself may yet be made to embed this one.
    if (!known.has(other)) known.set(other, project(visible(other), standIn ?? madeUpBody(schema.member, [], name)));
    return known.get(other);
  };
  const [min = 0, max] = [schema.number('minItems'), schema.number('maxItems')];
  return (row, others) => {
    const held = asArray(row[name]);
    const views = others.slice(0, max).map((other, index) => viewOf(other, held[index]));
    if (schema.type !== 'array') {
      if (views.length > 0) row[name] = views[0];
      else if (row[name] !== undefined) embedNothing(row, embedding);
    } else if (views.length >= min && (views.length > 0 || Array.isArray(row[name]))) row[name] = views;
  };
}

/** Where the schema insists on a row and there is none, the one that stands there at least takes the reference's key. */
function embedNothing(row: Row, { name, schema, isRequired, reference, keyPath }: Embedding): void {
  const [key, path] = [reference && readField(row, reference.path), keyPath.split('.')];
  if (allowsNull(schema)) row[name] = null;
  else if (!isRequired) delete row[name];
  else if (isScalar(key) && getIn(row[name], path) !== undefined) row[name] = withIn(row[name], path, key);
}

/** The fields that `x-list` says are `copies`, by the reference that they go through. */
export function copyingLink(via: Field, copies: Field[], target: Collection): Link {
  const keyPath = target.main.key[0]?.path ?? '';
  const pairs = copies.map(({ path, copies: source = '' }) => ({
    to: path.split('.'),
    from: source.replace(/^[^.]*\./, ''),
  }));
  return {
    target,
    concerns: (row, other) => readField(row, via.path) === readField(other, keyPath),
    isChanged: (row, old) => readField(row, via.path) !== readField(old, via.path),
    filler(others) {
      const byKey = new Map<unknown, Row>();
      for (const other of others) byKey.set(readField(other, keyPath), other);
      return (row) => {
        const source = byKey.get(readField(row, via.path)) ?? {};
        for (const { to, from } of pairs) {
          const [head = '', ...rest] = to;
          // Where the other row has no value, the made-up one stays: this field may be required.
          const value = readField(source, from) ?? undefined;
          if (value !== undefined) row[head] = withIn(row[head], rest, value);
        }
      };
    },
  };
}

/** A list of another collection's keys, such as `tag_ids`. A deleted row leaves it. */
export function keyListLink({ path }: Field, { main }: Collection, target: Collection): Link {
  const fewest = main.row.at([path])?.number('minItems') ?? 0;
  const keyIn = (other: Row | undefined): unknown => other && keyOf(target, other);
  return {
    target,
    concerns: (row, other) => asArray(row[path]).includes(keyIn(other)),
    isChanged: () => false,
    filler(others, random) {
      const known = new Set(others.map(keyIn));
      const choose = (key: unknown): unknown => (random ? keyIn(others[random.skewed(others.length, 2)]) : key);
      return (row) => {
        const held = row[path];
        const keys = Array.isArray(held) ? unique(held.map(choose)).filter((key) => known.has(key)) : undefined;
        if (keys && keys.length >= fewest) row[path] = keys;
      };
    },
  };
}

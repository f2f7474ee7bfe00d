import { groupBy, unique } from '../../query/collections.ts';
import { cached } from '../cached.ts';
import type { Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import { findItems, findPagedItems } from './items.ts';
import { subjectOf } from './names.ts';

interface Listing {
  operation: Operation;
  row: Schema;
  /** The names of its rows' properties. */
  shape: string;
}

function shapeOf(row: Schema): string {
  return unique([row, ...row.choices].flatMap(({ properties }) => [...properties.keys()]))
    .sort()
    .join();
}

const listingsIn = cached((operations: Operation[]) => {
  const listings = operations.flatMap((operation): Listing[] => {
    const body = operation.success.content?.schema;
    const items = body && (findItems(body, operation) ?? findPagedItems(body, operation));
    const row = items && body.at(items)?.items;
    return row ? [{ operation, row, shape: shapeOf(row) }] : [];
  });
  return {
    bySubject: groupBy(listings, ({ operation }) => subjectOf(operation.path)),
    byShape: groupBy(listings, ({ shape }) => shape),
    names: new Set(listings.map(({ row }) => row.name)),
  };
});

/** Rows without a schema name are called after their path, unless other rows that look different are called so. */
export function collectionOf(operation: Operation, row: Schema, operations: Operation[]): string | undefined {
  if (row.name) return undefined;
  const { bySubject, names } = listingsIn(operations);
  const subject = subjectOf(operation.path);
  const namesakes = bySubject.get(subject)?.filter((each) => !each.row.name) ?? [];
  const twin = namesakes.find(({ shape }) => shape === shapeOf(row));
  const isFirst = twin === namesakes[0] && !names.has(subject);
  return subject && isFirst ? subject : (twin?.operation ?? operation).id;
}

/** The collection of another operation that shows the same rows, and need not be told which. */
export function sourceOf(batch: Operation, row: Schema, operations: Operation[]): string | undefined {
  const twins = row.properties.size > 0 ? listingsIn(operations).byShape.get(shapeOf(row)) : undefined;
  const source = twins?.find(
    ({ operation: { id, method, parameters } }) =>
      id !== batch.id && method === 'GET' && parameters.every((each) => !each.required || each.in !== 'query'),
  );
  return source && (source.row.name ?? collectionOf(source.operation, source.row, operations));
}

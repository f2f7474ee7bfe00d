import { successExamples } from '../../contract/operations.ts';
import { asArray, getIn, isObject, parsePointer } from '../../query/json.ts';
import type { Row } from '../../query/row.ts';
import type { Collection } from '../collection.ts';

// What a collection's operations say about its rows, beyond their schema.

/** The rows that the document shows in its examples of the lists' responses. */
export function exampleRows({ lists }: Collection): Row[] {
  return lists.flatMap((list) =>
    successExamples(list.row.document, list)
      .flatMap((body) => asArray(getIn(body, parsePointer(list.items.name))))
      .filter(isObject),
  );
}

/** A collection may be named after a schema or an operation, and its path then says better what it holds. */
export function aliasesOf({ main }: Collection): string[] {
  const segments = main.path.split('/').filter((segment) => segment && !segment.includes('{'));
  return [main.row.name ?? '', segments.at(-1)?.replace(/\.\w+$/, '') ?? ''];
}

export function queriedPaths({ lists }: Collection): string[] {
  return lists.flatMap(({ key, sorting, filtering }) =>
    [...key, ...sorting.fields, ...filtering.options.flatMap(({ fields }) => fields)].map(({ path }) => path),
  );
}

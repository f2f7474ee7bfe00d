import type { ListOperation } from '../../contract/model.ts';
import type { Criteria, Criterion } from '../../dialects/filter/types.ts';
import { formatSigned } from '../../dialects/sort/signed.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { unique } from '../../query/collections.ts';
import { foldLogic, leavesOf } from '../../query/filter.ts';
import { type Row, readField } from '../../query/row.ts';
import { show } from '../../query/text.ts';
import { nameOf } from '../list/page.ts';

const SHOWN_VALUES = 3;

export function describeCriteria(criteria: Criteria): string {
  const leaf = ({ option, values }: Criterion): string => {
    const more = values.length > SHOWN_VALUES ? ` and ${values.length - SHOWN_VALUES} more` : '';
    if (option.wrapping?.isWhole) return option.label;
    const shown = values
      .slice(0, SHOWN_VALUES)
      .map(show)
      .join(option.op === 'between' ? ' to ' : ' or ');
    return `${option.label}${option.slot && !option.wrapping?.isShared ? '=' : ' '}${shown}${more}`;
  };
  const join = (word: string) => (parts: string[]) => `(${parts.join(` ${word} `)})`;
  const parts = criteria.map((each) =>
    foldLogic(each, { leaf, and: join('and'), or: join('or'), not: (part) => `not ${part}` }),
  );
  return parts.join(' with ');
}

export function describeSort(terms: SortTerm[]): string {
  return `sort by ${terms.map(formatSigned).join(', ')}`;
}

/** A row, with the fields that the criteria look at. */
export function describeRow(operation: ListOperation, row: Row, criteria: Criteria): string {
  const paths = unique(leavesOf({ and: criteria }).flatMap(({ option }) => option.fields.map(({ path }) => path)));
  const others = paths.filter((path) => !operation.key.some((field) => field.path === path));
  const values = others.map((path) => `${path}: ${show(readField(row, path) ?? null)}`);
  return nameOf(operation, row) + (values.length > 0 ? ` (${values.join(', ')})` : '');
}

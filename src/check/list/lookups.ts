import type { ListOperation, Parameter } from '../../contract/model.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import type { Field } from '../../query/row.ts';

export function parameterNamed({ parameters }: ListOperation, name: string | undefined): Parameter | undefined {
  return parameters.find((parameter) => parameter.name === name);
}

export function descriptionOf(operation: ListOperation, name: string | undefined): string {
  return parameterNamed(operation, name)?.description ?? '';
}

export function optionFor({ filtering }: ListOperation, name: string): FilterOption | undefined {
  return filtering.options.find((option) => option.slot?.name === name);
}

/** Rows cannot confirm what it keeps: they do not show its fields, or those are only a guess. */
export function isUnconfirmable({ assumed, fields }: FilterOption): boolean {
  return Boolean(assumed) || fields.every(({ hidden }) => hidden);
}

/** Rows show it, and it is no second name for another field. */
export function isOwnField({ name, path, hidden }: Field): boolean {
  return !hidden && name === path;
}

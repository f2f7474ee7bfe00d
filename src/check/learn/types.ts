import { readName } from '../../contract/infer/filter-names.ts';
import { type Candidate, candidatesOf } from '../../contract/infer/inputs.ts';
import type { Draft, ListOperation } from '../../contract/model.ts';
import { isDefined } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import { type Field, type FieldType, isNumeric, readField } from '../../query/row.ts';
import { WITHOUT_OFFSET } from '../judge/disputed.ts';
import { isOwnField } from '../list/lookups.ts';
import type { Sample } from '../list/sample.ts';
import { amend, assume } from './amend.ts';

const NAMES_AN_AMOUNT = /price|amount|cost|total|balance|fee|salary|weight/i;
const DECIMAL = /^-?\d+\.\d+$/;

/** Frameworks declare decimals, and often times, as plain text. They sort and filter as what they hold. */
export function learnTypes(draft: Draft, list: ListOperation, { known }: Sample): void {
  for (const field of [...list.fields.values()].filter(isOwnField)) {
    const values = known.flatMap((row) => [readField(row, field.path)].flat()).filter(isDefined);
    const type =
      field.type === 'string' && !field.values && values.length > 0 ? typeOf(values, isAmount(field, list)) : undefined;
    if (type) amend(draft, ['fields', field.name, 'type'], type, `every ${field.name} is a ${type}.`);
    // Nothing says in which zone such a time is, so it is known only to within a day.
    if ((type ?? field.type) === 'timestamp' && values.some((value) => WITHOUT_OFFSET.test(String(value))))
      assume(draft, 'boundary');
  }
}

/** A version such as 1.10 looks like a decimal too. */
function isAmount(field: Field, list: ListOperation): boolean {
  const takesNumber = (input: Candidate): boolean =>
    isNumeric(input.schema.fieldType ?? 'string') && readName(input, [field], undefined) !== undefined;
  return NAMES_AN_AMOUNT.test(field.name) || candidatesOf(list).some(takesNumber);
}

function typeOf(values: unknown[], mayBeNumber: boolean): FieldType | undefined {
  if (!values.every((value) => typeof value === 'string')) return undefined;
  if (values.every((value) => DECIMAL.test(value))) return mayBeNumber ? 'number' : undefined;
  if (!values.every((value) => /^\d{4}-\d\d-\d\d/.test(value) && parseInstant(value) !== undefined)) return undefined;
  return values.every((value) => value.length === 'YYYY-MM-DD'.length) ? 'date' : 'timestamp';
}

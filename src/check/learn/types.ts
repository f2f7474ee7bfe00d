import type { Draft } from '../../contract/model.ts';
import { isDefined } from '../../query/collections.ts';
import { parseInstant } from '../../query/instant.ts';
import { type Field, type FieldType, readField } from '../../query/row.ts';
import { WITHOUT_OFFSET } from '../judge/disputed.ts';
import type { Sample } from '../list/sample.ts';
import { amend, assume } from './amend.ts';

const DECIMAL = /^-?\d+\.\d+$/;

/** Frameworks declare decimals, and often times, as plain text. They sort and filter as what they hold. */
export function learnTypes(draft: Draft, fields: Field[], { known }: Sample): void {
  for (const field of fields.filter(({ name, path, hidden }) => name === path && !hidden)) {
    const values = known.flatMap((row) => [readField(row, field.path)].flat()).filter(isDefined);
    const type = field.type === 'string' && !field.values && values.length > 0 ? typeOf(values, field) : undefined;
    if (type) amend(draft, ['fields', field.name, 'type'], type, `every ${field.name} is a ${type}.`);
    // Nothing says in which zone such a time is, so it is known only to within a day.
    if ((type ?? field.type) === 'timestamp' && values.some((value) => WITHOUT_OFFSET.test(String(value))))
      assume(draft, 'boundary');
  }
}

function typeOf(values: unknown[], { name }: Field): FieldType | undefined {
  if (!values.every((value) => typeof value === 'string')) return undefined;
  if (values.every((value) => DECIMAL.test(value))) return /version|code/i.test(name) ? undefined : 'number';
  if (!values.every((value) => /^\d{4}-\d\d-\d\d/.test(value) && parseInstant(value) !== undefined)) return undefined;
  return values.every((value) => value.length === 'YYYY-MM-DD'.length) ? 'date' : 'timestamp';
}

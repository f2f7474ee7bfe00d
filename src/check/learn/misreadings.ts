import { readName } from '../../contract/infer/filter-names.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { isRange, isTextual } from '../../query/filter.ts';
import type { Field } from '../../query/row.ts';
import { valuesToTry } from '../probes/field-values.ts';
import { sending } from '../probes/open-inputs.ts';
import type { Found } from './find-meaning.ts';
import type { Inquiry } from './inquiry.ts';
import { isSameField, type Meaning } from './meanings.ts';

// Whether a guess from a parameter's name was wrong, or the server is.

/** A bug is never learnt as a meaning: the server may only settle what the name leaves open. */
export function mayReplace(inquiry: Inquiry, guess: FilterOption, found: Found, fields: Field[]): boolean {
  if (guess.assumed || (isSameField(guess, found) && guess.op === found.op)) return true;
  if (!isSameField(guess, found))
    return (
      (!inquiry.fitsOf(guess).includes('fits') && guess.fields[0]?.type !== found.fields[0]?.type) ||
      isTextual(found.op)
    );
  const isExact = readName(inquiry.input, fields, undefined)?.isExact;
  // A database's collation decides whether "equal" ignores case.
  if (isExact) return guess.op === 'eq' && found.op === 'ieq';
  if (isRange(guess.op))
    return (
      found.op.slice(0, 2) === guess.op.slice(0, 2) && !/inclu|exclu|or equal|on or/i.test(inquiry.input.description)
    );
  return found.op !== 'ne' && found.op !== 'nin';
}

/**
 * The name was misread if no value gets the rows that it should, or if some get more than those, as a category does
 * with its subcategories. A filter that is ignored, or that loses rows, is broken and stays declared.
 */
export async function meansSomethingElse(inquiry: Inquiry, guess: Meaning): Promise<boolean> {
  const values = inquiry.hasEffect
    ? guess.fields.flatMap((field) => valuesToTry(inquiry.input, field, inquiry.lab.sample))
    : [];
  for (const value of values) await inquiry.try(value);
  const fits = inquiry.fitsOf(guess);
  const effects = inquiry.trials.map(({ effect, status }) => (status >= 500 ? 'none' : effect));
  const findsNothing = effects.length > 0 && effects.every((effect) => effect === 'empty' || effect === 'refused');
  if (findsNothing) return !inquiry.input.schema.member.values && inquiry.input.schema.fieldType !== 'boolean';
  return fits.length > 0 && (fits.every((fit) => fit === 'other') || (!isRange(guess.op) && fits.includes('more')));
}

/** Some languages repeat a parameter for AND, under which two values of one field leave no row. */
export async function meansAllOf({ input, lab }: Inquiry, { op, proofs, fields }: Found): Promise<boolean> {
  if (op !== 'in' || !input.slot.many || proofs.length < 2 || fields[0]?.many || /in\W*$|s(\[\])?$/i.test(input.name))
    return false;
  return (await lab.try(sending(input, proofs.slice(0, 2)))).effect === 'empty';
}

import { rankBy } from '../../query/collections.ts';
import { isRange } from '../../query/filter.ts';
import { type Field, isScalar, readField, type Scalar } from '../../query/row.ts';
import { isOwnField } from '../list/lookups.ts';
import { affinity, fieldsFor, valuesToTry } from '../probes/field-values.ts';
import { statedValues } from '../probes/open-inputs.ts';
import type { Inquiry } from './inquiry.ts';
import type { Lab } from './lab.ts';
import { isSameField, type Meaning, meaningsOf } from './meanings.ts';

const FIELDS_TRIED = 8;
const STATED_VALUES_TRIED = 4;
/** An input that these many fields' values leave without effect is not tried further. */
const IDLE_FIELDS = 2;

/** A meaning that every trial fits. */
export interface Found extends Meaning {
  proofs: Scalar[];
  /** Whether a row that sits on the bound counts was not seen. */
  isBoundOpen: boolean;
  /** It may look at other fields, for all that was seen. */
  isPartial?: boolean;
}

/** Tries values from the likeliest fields until some meaning explains the rows. `named` is what the name suggests. */
export async function findMeaning(inquiry: Inquiry, fields: Field[], named?: Meaning): Promise<Found | undefined> {
  const { input, lab } = inquiry;
  const stated = statedValues(input).slice(0, STATED_VALUES_TRIED);
  const isClosed = input.schema.member.values !== undefined || input.schema.member.fieldType === 'boolean';
  if (isClosed) for (const value of stated) await inquiry.try(value);
  else
    await tryFields(
      inquiry,
      rankBy(fieldsFor(input, fields, lab.sample), (field) => Number(field === named?.fields[0])),
    );
  const found = bestMeaning(inquiry, fields, named);
  if (!found || isClosed) return found;
  // Its own field's values tell its operators apart, and tell it from a field that merely runs alike.
  for (const value of found.fields.flatMap((field) => valuesToTry(input, field, lab.sample))) await inquiry.try(value);
  const grandparent = grandparentBy(found, lab);
  if (grandparent !== undefined) await inquiry.try(grandparent);
  return bestMeaning(inquiry, fields, named);
}

/** Where the field makes a tree, only a row with grandchildren tells "its children" from "all below it". */
function grandparentBy({ fields: [field] }: Meaning, { session, sample }: Lab): Scalar | undefined {
  const [key] = session.operation.key;
  if (!field || !key || field.path === key.path) return undefined;
  const parents = new Map(sample.known.map((row) => [readField(row, key.path), readField(row, field.path)]));
  // Numbers of any kind coincide with numeric keys, so there the name must tell.
  if (field.type !== 'string' && !/parent/i.test(field.path)) return undefined;
  return [...parents.values()].map((parent) => parents.get(parent)).find(isScalar);
}

async function tryFields(inquiry: Inquiry, fields: Field[]): Promise<void> {
  for (const [index, field] of fields.slice(0, FIELDS_TRIED).entries()) {
    const [first, ...others] = valuesToTry(inquiry.input, field, inquiry.lab.sample);
    const isNamed = index === 0 && affinity(inquiry.input, field) > 0;
    for (const value of first === undefined ? [] : [first, ...others.slice(-1).filter(() => isNamed)])
      await inquiry.try(value);
    const isIdle = index + 1 >= IDLE_FIELDS && inquiry.trials.every(({ effect }) => effect === 'none');
    if (inquiry.hasEffect || isIdle) return;
  }
}

function bestMeaning(inquiry: Inquiry, fields: Field[], named: Meaning | undefined): Found | undefined {
  if (!inquiry.hasEffect) return undefined;
  const shown = fields.filter(isOwnField);
  const all = rankBy(shown, (field) => affinity(inquiry.input, field)).flatMap((field) =>
    meaningsOf(inquiry.input, field),
  );
  const ranked = rankBy(all, (meaning) =>
    named && isSameField(meaning, named) ? 1 + Number(meaning.op === named.op) : 0,
  );
  for (const isRough of [false, true]) {
    const candidates = isRough ? ranked.filter(({ op }) => isRange(op)) : ranked;
    const proofsOf = (meaning: Meaning): Scalar[] => inquiry.proofsOf(meaning, isRough);
    const best = candidates.find((meaning) => proofsOf(meaning).length > 0);
    if (!best) continue;
    const twins = candidates.filter(
      (other) => isSameField(other, best) && isRange(other.op) && proofsOf(other).length > 0,
    );
    return { ...best, proofs: proofsOf(best), isBoundOpen: isRange(best.op) && (isRough || twins.length > 1) };
  }
  return undefined;
}

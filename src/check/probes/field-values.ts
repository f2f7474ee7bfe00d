import { fieldNamed } from '../../contract/infer/fields.ts';
import { stemOf } from '../../contract/infer/filter-names.ts';
import { plain, wordsIn } from '../../contract/infer/names.ts';
import { isDefined, rankBy, unique } from '../../query/collections.ts';
import { comparable, compareValues } from '../../query/order.ts';
import { type Field, isNumeric, isScalar, isTemporal, type Row, readField, type Scalar } from '../../query/row.ts';
import { isClipped } from '../list/kept-rows.ts';
import { isOwnField } from '../list/lookups.ts';
import type { Sample } from '../list/sample.ts';
import { asValueOf, type OpenInput } from './open-inputs.ts';
import { EARLY_ROWS, earlyRows, swapCase } from './values.ts';

const QUANTILES = [0.5, 0.25, 0.75];
const LONGEST_TEXT = 100;
const STEM_LENGTH = 5;

function stemsIn(text: string): string[] {
  return wordsIn(text)
    .filter((word) => word.length > 2)
    .map((word) => word.slice(0, STEM_LENGTH));
}

/** How much the document suggests that the input is about this field. 0 is not at all. */
export function affinity({ name, description, schema }: OpenInput, field: Field): number {
  if (fieldNamed(stemOf(name), [field])) return 100;
  const own = stemsIn(field.path);
  const shared = (text: string): number =>
    own.filter((word) => stemsIn(text).includes(word)).length / (own.length || 1);
  const offered = schema.member.values;
  const sharesValues = offered !== undefined && field.values?.some((value) => offered.includes(value));
  return (
    10 * shared(name) +
    5 * Number(plain(name).includes(plain(field.path))) +
    2 * shared(description) +
    4 * Number(sharesValues ?? 0)
  );
}

/** The fields that the input could be about, the likeliest first. Of equals, those of its own type and with few values lead. */
export function fieldsFor(input: OpenInput, fields: Field[], sample: Sample): Field[] {
  const variety = (field: Field): number => unique(valuesOf(field, earlyRows(sample))).length / (EARLY_ROWS + 1);
  const usable = fields.filter((field) => isOwnField(field) && valuesToTry(input, field, sample).length > 0);
  return rankBy(
    usable,
    (field) => affinity(input, field) + (Number(field.type === input.schema.member.fieldType) - variety(field)) / 10,
  );
}

function valuesOf({ path }: Field, rows: Row[]): Scalar[] {
  return rows.flatMap((row) => [readField(row, path)].flat()).filter(isScalar);
}

/** Values on which the ways to compare with this field predict different rows. */
export function valuesToTry(input: OpenInput, field: Field, sample: Sample): Scalar[] {
  const type = input.schema.member.fieldType ?? 'string';
  const values = unique(valuesOf(field, earlyRows(sample)));
  const isComparable =
    type === 'string' ||
    type === field.type ||
    (isNumeric(type) ? isNumeric(field.type) : isTemporal(type) && isTemporal(field.type));
  if (!isComparable) return [];
  const wanted = field.type === 'string' ? texts(values.map(String)) : amounts(values, field);
  // Early rows may all be of the same few days.
  const days = type === 'date' ? amounts(valuesOf(field, sample.known), field).slice(0, 1) : [];
  return unique([...wanted, ...days].map((value) => asValueOf(input, value)).filter(isDefined));
}

function amounts(values: Scalar[], { type }: Field): Scalar[] {
  if (type === 'boolean') return [true, false];
  // A server may take 0 for no value at all, which is for the check to find.
  const sorted = values
    .filter((value) => Number(value) !== 0)
    .sort((a, b) => compareValues(comparable(a, type), comparable(b, type)));
  return QUANTILES.flatMap((share) => sorted[Math.floor(sorted.length * share)] ?? []);
}

/** A whole value, the same in another case, a piece from its middle, its start, its end, and two more values. */
function texts(values: string[]): string[] {
  const usable = values.filter(
    (text) => text === text.trim() && text.length <= LONGEST_TEXT && !isClipped(text) && !/\p{C}/u.test(text),
  );
  const [whole, ...others] = rankBy(
    usable,
    (text) => Number(/^[\w -]+$/.test(text)) + Number(/[a-z]/i.test(text)) + Number(text.length > 3),
  );
  if (!whole) return [];
  const pieces = [whole.slice(1, -1), whole.slice(0, -1), whole.slice(1)].map((piece) => piece.trim());
  return [whole, swapCase(whole), ...pieces, ...others.slice(0, 2)].filter(Boolean);
}

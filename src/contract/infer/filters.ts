import { isMembership, type Operator, suits } from '../../query/filter.ts';
import { type Field, isNumeric, isTemporal } from '../../query/row.ts';
import type { XFilter } from '../x-list.ts';
import { readName } from './filter-names.ts';
import type { Candidate } from './inputs.ts';
import { plain, vocabulary } from './names.ts';

const SEARCHES = vocabulary('q search query keyword keywords term searchterm searchtext text filtersearch filterq');
/** The fields that a search most likely looks at. */
export const SEARCHED = /name|title|label|description|summary|email|identifier|subject/i;
const QUERY_LANGUAGE = /syntax|pattern|expression|lucene|operator|\w=\w|\w:\w/i;

/** These choose how rows are shown, or add rows, even when a row has a field of the same name. */
const NOT_FILTERS = vocabulary(
  'locale lang language currency market format fields version timezone view include expand deleted archived all sha ref',
);

/** A filter on one of these may also match the rows further down. */
const MAY_BE_TREE = /parent|ancestor|folder|directory|path|namespace/i;

const MEANS_ANY = /^(all|any|\*)$/i;
const SAYS_PARTIAL = /\b(like|contain(s|ing)?|partial(ly)?|substring|fuzzy|a part)\b/i;

/** Only what a name makes plain. A filter that is left out costs a check; a wrong one would cost a false alarm. */
export function inferFilters(
  candidates: Candidate[],
  fields: Field[],
  key: Field | undefined,
): Record<string, XFilter> {
  const usable = candidates.filter(
    ({ name, schema, deprecated }) => !deprecated && schema.type !== 'object' && !NOT_FILTERS.includes(plain(name)),
  );
  const entries = usable.map(
    (input) => [input.reference, asComparison(input, fields, key) ?? asSearch(input, fields)] as const,
  );
  return Object.fromEntries(entries.flatMap(([reference, filter]) => (filter ? [[reference, filter]] : [])));
}

function asComparison(input: Candidate, fields: Field[], key: Field | undefined): XFilter | undefined {
  const isList = input.schema.type === 'array';
  const { field, op: named } = readName(input, fields, key) ?? {};
  const isPartial =
    named === 'eq' && field?.type === 'string' && !input.schema.values && SAYS_PARTIAL.test(input.description);
  const op = isPartial ? 'icontains' : named;
  if (
    !field ||
    !op ||
    !suits(op, field.type) ||
    !isCompatible(input, field, op) ||
    (isList && !isMembership(op) && op !== 'between')
  )
    return undefined;
  return {
    field: field.name === input.reference ? undefined : field.name,
    op,
    list: isMembership(op) && !isList ? 'comma' : undefined,
    any: catchAllOf(input),
    assumed: MAY_BE_TREE.test(input.name) || undefined,
  };
}

export function catchAllOf({ schema }: Candidate): string | undefined {
  return schema.member.values?.map(String).find((value) => MEANS_ANY.test(value));
}

function isCompatible(input: Candidate, field: Field, op: Operator): boolean {
  const { schema } = input;
  const { fieldType = 'string' } = schema.member;
  const values = schema.member.values?.filter((value) => !MEANS_ANY.test(String(value)));
  if (op === 'null' || op === 'notnull') return fieldType === 'boolean';
  const isSameKind =
    fieldType === field.type ||
    (isNumeric(fieldType) && isNumeric(field.type)) ||
    fieldType === 'string' ||
    (isTemporal(fieldType) && isTemporal(field.type));
  if (!isSameKind || (values && field.values && !values.every((value) => field.values?.includes(value)))) return false;
  if (field.type !== 'string' && values?.length !== schema.member.values?.length) return false;
  return op !== 'eq' || isPlainMatch(input, field);
}

function isPlainMatch({ schema, description, name }: Candidate, field: Field): boolean {
  if (field.type === 'boolean')
    return schema.get('default') === undefined && !/includ|also|show|whether to/i.test(description);
  // A time or an amount under a bare name is more often a day, or a bound, than an exact value.
  const isAmount = isNumeric(field.type) && !/id$/i.test(name);
  return (
    !isTemporal(field.type) &&
    !(isAmount && /min|max|least|most|greater|less|from|since|above|below/i.test(description))
  );
}

function asSearch({ name, schema, description, required }: Candidate, fields: Field[]): XFilter | undefined {
  if (
    !SEARCHES.includes(plain(name)) ||
    required ||
    schema.fieldType !== 'string' ||
    schema.values ||
    QUERY_LANGUAGE.test(description)
  )
    return undefined;
  const texts = fields.filter(
    ({ type, path, values }) => type === 'string' && !values && /^(attributes\.)?[^.]+$/.test(path),
  );
  const likely = texts.filter(({ path }) => SEARCHED.test(path));
  const searched = (likely.length > 0 ? likely : texts).slice(0, 4).map((field) => field.name);
  return searched.length > 0 ? { field: searched, op: 'icontains', assumed: true } : undefined;
}

import { type Candidate, candidatesOf } from '../../contract/infer/inputs.ts';
import { plain, vocabulary } from '../../contract/infer/names.ts';
import type { ListOperation } from '../../contract/model.ts';
import { validatorFor } from '../../contract/schema/validator.ts';
import { claimedSlots } from '../../contract/traits.ts';
import { bracketPath, labelOf, type Slot, type Wire, write } from '../../dialects/wire.ts';
import { unique } from '../../query/collections.ts';
import { datePart } from '../../query/instant.ts';
import { isNumeric, isScalar, isTemporal, type Scalar } from '../../query/row.ts';
import type { Ask } from '../list/page.ts';

/** These make a server do something, wait, or answer in another form, so no experiment sends them. */
const NEVER_TRIED = new RegExp(
  `^(${vocabulary(`
    watch wait\\w* stream follow poll\\w* timeout\\w* callback jsonp envelope download export\\w* refresh force\\w* purge\\w*
    delete remove clear reset send\\w* notify\\w* mark\\w* ack\\w* consume pop dryrun debug alt apiversion \\w*token
    \\w*secret \\w*password apikey key signature`).join('|')})$`,
);

/** These choose what a row shows, and not which rows come. */
const SHAPERS = vocabulary(
  'include includes expand embed populate join relations fields select projection columns omit',
);

const PAGERS = vocabulary(`
  offset skip page pagenumber pageindex cursor pagetoken marker start startindex startat limit pagesize perpage top
  take count max maxresults first last after before startingafter endingbefore`);

/** An input of a list that can be tried. */
export interface OpenInput extends Candidate {
  slot: Slot;
  /** How reports name it. */
  label: string;
}

function inputsOf(operation: ListOperation): OpenInput[] {
  return candidatesOf(operation).map((candidate) => {
    const [, pointer] = candidate.reference.split('$request.body#');
    const many = candidate.schema.type === 'array' || undefined;
    const slot: Slot =
      pointer === undefined ? { in: 'query', name: candidate.name, many } : { in: 'body', name: pointer, many };
    return { ...candidate, slot, label: labelOf(slot) };
  });
}

/** The inputs that are not part of the paging, the sort, a filter language or the credentials, nor of these filters. */
export function unclaimedInputs(operation: ListOperation, filters = operation.filtering.options): OpenInput[] {
  const { sorting, filtering, security, assumed } = operation;
  const slots = claimedSlots({
    ...operation,
    sorting: assumed.has('sort-fields') ? { ...sorting, syntax: undefined } : sorting,
    filtering: { ...filtering, options: filters },
  });
  const claimed = [...slots.map(labelOf), ...security.flat().map(({ name }) => name)].map(pathOf);
  // `filter[name][gt]` is a part of `filter[name]`, unless the document declares it as a parameter of its own.
  const isPartOf = (label: string, whole: string): boolean =>
    isWithin(pathOf(label), whole) && !operation.declared.includes(label);
  return inputsOf(operation).filter(
    ({ label }) => !claimed.some((each) => isWithin(each, pathOf(label)) || isPartOf(label, each)),
  );
}

function pathOf(name: string): string {
  return bracketPath(name).join('.');
}

function isWithin(inner: string, outer: string): boolean {
  return `${inner}.`.startsWith(`${outer}.`);
}

export function isSafeToTry({ name, schema, required, deprecated }: OpenInput): boolean {
  return !required && !deprecated && !schema.member.isStructured && !NEVER_TRIED.test(plain(name));
}

/** A second way to page, beside the one in use, selects rows without being a filter. */
export function mayPage({ name, schema }: OpenInput): boolean {
  return !isTemporal(schema.fieldType ?? 'string') && PAGERS.includes(plain(bracketPath(name).at(-1) ?? ''));
}

export function isShaper({ name, schema }: OpenInput): boolean {
  // A switch that is itself called `include` adds rows. One inside `fields` picks a field.
  const parts = bracketPath(name).slice(0, schema.member.type === 'boolean' ? -1 : undefined);
  return parts.some((part) => SHAPERS.includes(plain(part)));
}

/** The values that the document itself offers. */
export function statedValues({ schema }: OpenInput): Scalar[] {
  const { member } = schema;
  if (member.fieldType === 'boolean') return [true, false];
  const examples = [schema.get('example'), schema.get('examples'), member.get('example')].flat(2).filter(isScalar);
  return unique(member.values ?? examples).filter((value) => value !== '');
}

/** A row's value as the input takes it, if it does. */
export function asValueOf({ schema: { member } }: OpenInput, value: Scalar): Scalar | undefined {
  const type = member.fieldType;
  if (type === undefined) return value;
  const text = type === 'date' ? datePart(String(value)) : String(value);
  const typed = isNumeric(type) || type === 'boolean' ? value : text;
  const sent = isNumeric(type) && typeof typed === 'string' && typed.trim() !== '' ? Number(typed) : typed;
  // Rows may show a time without the offset that `date-time` asks for, and the server then reads it that way too.
  const isTime = type === 'timestamp' && /^\d{4}-\d\d-\d\d.\d\d:/.test(text);
  return isTime || typeof sent === 'bigint' || validatorFor(member, 'request')(sent) === undefined ? sent : undefined;
}

export function sending({ slot }: OpenInput, value: Scalar | Scalar[]): Ask {
  return { tamper: (wire: Wire) => write(wire, slot, slot.many ? [value].flat() : value) };
}

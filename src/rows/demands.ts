import { lookUpRef } from '../contract/refs.ts';
import { patternFormat, standardFormat } from '../contract/schema/formats.ts';
import { effectiveKeywords, type Schema } from '../contract/schema/schema.ts';
import { isDefined, unique } from '../query/collections.ts';
import { asArray, asObject, isObject, type JsonObject } from '../query/json.ts';

// What a schema demands, judged without compiling a validator, which would cost more than making the rows.

const UNHEEDED = /^(oneOf|not|if|dependen.*|m..Properties|uniqueItems|contains|prefixItems)$/;

export type Range = [min: number, max: number];

/** The schema asks for something that the makers take no account of, or its parts may contradict each other. */
export function isDoubtful({ parts }: Schema): boolean {
  const types = unique(
    parts
      .map(({ type }) => type)
      .filter(isDefined)
      .map(String),
  );
  const isShutOnItsParts = (part: JsonObject): boolean => part.additionalProperties === false && 'allOf' in part;
  const isIntricate = (part: JsonObject): boolean =>
    asArray(part.allOf).length > 1 || Object.keys(part).some((keyword) => UNHEEDED.test(keyword));
  return types.length > 1 || parts.some((part) => isIntricate(part) || isShutOnItsParts(part));
}

export function textTest(schema: Schema): (text: string) => boolean {
  const [min, max] = lengthsOf(schema);
  const formats = [standardFormat(schema.get('format')), patternFormat(schema.get('pattern'))].filter(isDefined);
  const tests = formats.map(([, format]) => (format as { validate(text: string): boolean }).validate);
  return (text) => text.length >= min && text.length <= max && tests.every((test) => test(text));
}

export function lengthsOf(schema: Schema): Range {
  return [schema.number('minLength') ?? 0, schema.number('maxLength') ?? Number.POSITIVE_INFINITY];
}

/** An exclusive bound is moved inward by one step. */
export function boundsOf(schema: Schema, step: number): Range {
  const bound = (inclusive: string, exclusive: string, inward: number): number => {
    const open = schema.number(exclusive) ?? (schema.get(exclusive) === true ? schema.number(inclusive) : undefined);
    return open === undefined ? (schema.number(inclusive) ?? -inward * Number.POSITIVE_INFINITY) : open + inward * step;
  };
  return [bound('minimum', 'exclusiveMinimum', 1), bound('maximum', 'exclusiveMaximum', -1)];
}

/** The values that every `enum` and `const` of the schema lists, objects included. `undefined` if it has neither. */
export function listedValues({ parts }: Schema): unknown[] | undefined {
  const [first, ...others] = parts.map(listedIn).filter(isDefined);
  return first?.filter((value) => value !== null && (isObject(value) || others.every((list) => list.includes(value))));
}

function listedIn(part: JsonObject): unknown[] | undefined {
  if (part.const !== undefined) return [part.const];
  return Array.isArray(part.enum) && part.enum.length > 0 ? part.enum : undefined;
}

/** Documents list numbers for a text field, and the members of a list as the values of the list itself. */
export function isOfType(value: unknown, schema: Schema): boolean {
  const types = asArray(schema.get('type'));
  const own = Array.isArray(value) ? 'array' : typeof value;
  return types.length === 0 || types.includes(own) || (types.includes('integer') && Number.isInteger(value));
}

/** One part of a schema may say that it is nullable, while another has a type or an `enum` without null. */
export function allowsNull(schema: Schema): boolean {
  return schema.nullable && schema.nodes.every((node) => admitsNull(schema.document, node, []));
}

function admitsNull(document: JsonObject, written: unknown, outer: unknown[]): boolean {
  const node = effectiveKeywords(document, asObject(written));
  if (node.nullable === true || outer.includes(written)) return true;
  const admits = (inner: unknown): boolean => admitsNull(document, inner, [...outer, written]);
  const target = typeof node.$ref === 'string' ? lookUpRef(document, node.$ref) : undefined;
  const choices = asArray(node.oneOf ?? node.anyOf);
  return (
    (node.type === undefined || asArray(node.type).map(String).includes('null')) &&
    listedIn(node)?.includes(null) !== false &&
    [...asArray(target), ...asArray(node.allOf)].every(admits) &&
    (choices.length === 0 || choices.some(admits))
  );
}

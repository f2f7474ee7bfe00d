import type { Schema } from '../../contract/schema/schema.ts';
import type { JsonObject } from '../../query/json.ts';
import { boundsOf, textTest } from '../demands.ts';
import { snakeCase } from '../maker.ts';

/** Changes an object that was just made, so that some of its fields agree. */
export type Agreement = (object: JsonObject) => void;

/** A property of an object, as an agreement sees it. */
export interface Part {
  property: string;
  /** In snake case. */
  name: string;
  schema: Schema;
  /** It is neither a key nor decided by another row. */
  isFree: boolean;
}

export function partsOf(schema: Schema, isFree = (_property: string) => true): Part[] {
  return Array.from(schema.properties, ([property, inner]) => ({
    property,
    name: snakeCase(property),
    schema: inner,
    isFree: isFree(property),
  }));
}

/** The first part with such a name that holds one plain value. */
export function partNamed(parts: Part[], pattern: RegExp): Part | undefined {
  return parts.find(({ name, schema }) => pattern.test(name) && schema.fieldType && schema.fieldType !== 'boolean');
}

/** Decimals are often sent as text. */
export function readNumber(object: JsonObject, part: Part | undefined): number | undefined {
  const value = part && object[part.property];
  if (typeof value === 'string') return /^\d+(\.\d+)?$/.test(value) ? Number(value) : undefined;
  return typeof value === 'number' ? value : undefined;
}

/** Replaces a number that is there, if the schema allows the new one. */
export function numberWriter(part: Part): (object: JsonObject, value: number) => void {
  const { property, schema, isFree } = part;
  if (!isFree || schema.values || schema.choices.length > 0) return () => {};
  const step = schema.number('multipleOf') ?? (schema.type === 'integer' ? 1 : 0.01);
  const [[min, max], fits] = [boundsOf(schema, step), textTest(schema)];
  const isOnStep = (value: number): boolean => Math.abs(value / step - Math.round(value / step)) < 1e-6;
  return (object, value) => {
    const old = object[property];
    if (readNumber(object, part) === undefined || value < min || value > max || !isOnStep(value)) return;
    if (typeof old === 'number') object[property] = value;
    else {
      const text = Number.isInteger(value) && !String(old).includes('.') ? String(value) : value.toFixed(2);
      if (fits(text)) object[property] = text;
    }
  };
}

/** Replaces a text that is there, if the schema allows the new one. */
export function textWriter({ property, schema, isFree }: Part): (object: JsonObject, text: string) => void {
  const fits = textTest(schema);
  return (object, text) => {
    if (isFree && !schema.values && typeof object[property] === 'string' && fits(text)) object[property] = text;
  };
}

import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import { isObject } from '../../query/json.ts';
import { show, truncate } from '../../query/text.ts';
import { cached } from '../cached.ts';
import { SchemaExport } from './export.ts';
import { plainMessage } from './formats.ts';
import { findMarked } from './marks.ts';
import { ABSENT_MARK, type Direction, type Schema } from './schema.ts';

export interface Mismatch {
  /** A JSON Pointer into the value. */
  pointer: string;
  message: string;
  /** The value must not travel this way at all, so it may be a secret. */
  isWithheld?: boolean;
  /** The required property that the value at `pointer` lacks. */
  missing?: string;
}

export type Validator = (value: unknown) => Mismatch | undefined;

const MESSAGE_LENGTH = 300;

const OPTIONS = {
  strict: false,
  logger: false,
  verbose: true,
  validateSchema: false,
  meta: false,
  inlineRefs: false,
  code: { optimize: false },
} as const;

let ajv: Ajv2020 | undefined;

export function sharedAjv(): Ajv2020 {
  ajv ??= new Ajv2020(OPTIONS);
  return ajv;
}

const validators = {
  request: cached((schema: Schema) => compile(schema, 'request')),
  response: cached((schema: Schema) => compile(schema, 'response')),
};

/** Judges a value by what may travel in this direction: a response with a `writeOnly` field does not fit. */
export function validatorFor(schema: Schema, direction: Direction = 'response'): Validator {
  return validators[direction](schema);
}

/** Goes on after the first fault. */
export function thoroughValidatorFor(schema: Schema, direction: Direction): (value: unknown) => ErrorObject[] {
  const validate = compileWith(new Ajv2020({ ...OPTIONS, allErrors: true }), schema, direction);
  return (value) => (validate(value) ? [] : (validate.errors ?? []));
}

function compileWith(compiler: Ajv2020, schema: Schema, direction: Direction): ValidateFunction {
  const exported = new SchemaExport(schema.document, direction, '#/$defs/');
  const standalone = { allOf: [exported.add(schema)], $defs: exported.definitions() };
  for (const [name, format] of Object.entries(exported.formats)) compiler.addFormat(name, format);
  const validate = compiler.compile(standalone);
  compiler.removeSchema(standalone); // Ajv would keep every schema of every reloaded contract.
  return validate;
}

function compile(schema: Schema, direction: Direction): Validator {
  const validate = compileWith(sharedAjv(), schema, direction);
  return (value) => {
    const pointer = findMarked(value, schema, direction);
    if (pointer !== undefined)
      return { pointer, message: `is ${ABSENT_MARK[direction]}, and must not be in a ${direction}`, isWithheld: true };
    return validate(withoutBigints(value)) ? undefined : describe(validate.errors?.[0]);
  };
}

/** Ajv knows no bigints. Their nearest doubles are integers too, and are only ever judged, never passed on. */
export function withoutBigints(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (!hasBigint(value)) return value;
  if (Array.isArray(value)) return value.map(withoutBigints);
  return Object.fromEntries(Object.entries(value as object).map(([name, member]) => [name, withoutBigints(member)]));
}

function hasBigint(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(hasBigint);
  return isObject(value) ? Object.values(value).some(hasBigint) : typeof value === 'bigint';
}

function describe(error: ErrorObject | undefined): Mismatch {
  const { allowedValues, allowedValue, additionalProperty, unevaluatedProperty, missingProperty } = error?.params ?? {};
  const detail: unknown = allowedValues ?? allowedValue ?? additionalProperty ?? unevaluatedProperty;
  const message = truncate(plainMessage(error?.message ?? 'is not valid'), MESSAGE_LENGTH);
  return {
    pointer: error?.instancePath ?? '',
    message: detail === undefined ? message : `${message}: ${show(detail)}`,
    ...(error?.keyword === 'required' && { missing: String(missingProperty) }),
  };
}

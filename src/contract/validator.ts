import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { parseInstant } from '../query/instant.ts';
import { CHECKED_FORMATS, SchemaExport } from './json-schema.ts';
import type { Schema } from './schema.ts';

export interface Mismatch {
  /** A JSON Pointer into the value. */
  pointer: string;
  message: string;
}

export type Validator = (value: unknown) => Mismatch | undefined;

let ajv: Ajv2020 | undefined;
const compiled = new WeakMap<Schema, Validator>();

export function sharedAjv(): Ajv2020 {
  if (ajv) return ajv;
  ajv = new Ajv2020({
    strict: false,
    logger: false,
    verbose: true,
    validateSchema: false,
    meta: false,
    unicodeRegExp: false,
    inlineRefs: false,
    multipleOfPrecision: 9,
    code: { optimize: false },
  });
  formats.default(ajv, [...CHECKED_FORMATS]);
  // Wider than RFC 3339, since any ISO 8601 spelling of an instant conforms.
  return ajv.addFormat('date-time', (text: string) => text.length > 10 && parseInstant(text) !== undefined);
}

/** @throws when the schema itself is not valid JSON Schema */
export function validatorFor(schema: Schema): Validator {
  const known = compiled.get(schema);
  if (known) return known;
  const exported = new SchemaExport(schema.document, 'response', '#/$defs/');
  const standalone = { allOf: [exported.add(schema)], $defs: exported.definitions() };
  const validate: ValidateFunction = sharedAjv().compile(standalone);
  sharedAjv().removeSchema(standalone); // Ajv would keep every schema of every reloaded contract.
  const validator: Validator = (value) => (validate(value) ? undefined : describe(validate.errors?.[0]));
  compiled.set(schema, validator);
  return validator;
}

function describe(error: ErrorObject | undefined): Mismatch {
  const { allowedValues, allowedValue, additionalProperty } = error?.params ?? {};
  const detail: unknown = allowedValues ?? allowedValue ?? additionalProperty;
  const message = error?.message ?? 'is not valid';
  return {
    pointer: error?.instancePath ?? '',
    message: detail === undefined ? message : `${message}: ${JSON.stringify(detail)}`,
  };
}

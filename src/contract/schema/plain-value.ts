import RandExp from 'randexp';
import { isDefined } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import type { Schema } from './schema.ts';
import { validatorFor } from './validator.ts';

const MAX_DEPTH = 6;
const MAX_LENGTH = 1000;
const ENDS_RANGE = /^(to|end|until|before|max)|(_to|To|[eE]nd|[uU]ntil|[bB]efore|[mM]ax)$/;

const TEXTS: Record<string, string> = {
  uuid: '00000000-0000-4000-8000-000000000001',
  email: 'a@example.com',
  uri: 'https://example.com/',
  url: 'https://example.com/',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  time: '00:00:00Z',
  duration: 'P1D',
  byte: 'YQ==',
};

export function fitsRequest(value: unknown, schema: Schema): boolean {
  return validatorFor(schema, 'request')(value) === undefined;
}

/** The least that a request can carry for this schema. The two ends of a range of time lie far apart. */
export function plainValue(schema: Schema, name: string, depth = 0): unknown {
  const stated = [schema.get('default'), schema.get('example'), ...asArray(schema.get('examples'))].filter(isDefined);
  const known = stated.find((value) => fitsRequest(value, schema)) ?? schema.values?.[0];
  if (known !== undefined || depth > MAX_DEPTH) return known;
  const [choice] = schema.choices;
  if (choice && schema.required.length === 0) return plainValue(choice, name, depth + 1);
  switch (schema.type) {
    case 'object':
      return Object.fromEntries(
        requiredProperties(schema).map(([property, inner]) => [property, plainValue(inner, property, depth + 1)]),
      );
    case 'array':
      return Array(lengthOf(schema, 'minItems')).fill(plainValue(schema.items, name, depth + 1));
    case 'integer':
    case 'number':
      return plainNumber(schema);
    case 'boolean':
      return false;
    default:
      return plainText(schema, name);
  }
}

/** Those that a request must carry. */
export function requiredProperties(schema: Schema): [string, Schema][] {
  return [...schema.properties].filter(
    ([name, inner]) => schema.required.includes(name) && !inner.isMarked('readOnly'),
  );
}

function lengthOf(schema: Schema, keyword: string): number {
  return Math.min(Math.max(1, Math.ceil(schema.number(keyword) ?? 1)), MAX_LENGTH);
}

function plainNumber(schema: Schema): number {
  const bounds = ['multipleOf', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'];
  const near = bounds.map((keyword) => schema.number(keyword)).filter(isDefined);
  const tries = [1, ...near.flatMap((bound) => [bound, bound + 1, bound - 1, bound / 2])];
  return tries.find((value) => fitsRequest(value, schema)) ?? 1;
}

function plainText(schema: Schema, name: string): string {
  const day = ENDS_RANGE.test(name) ? '2037-01-01' : '2000-01-01';
  if (schema.fieldType === 'timestamp') return `${day}T00:00:00Z`;
  if (schema.fieldType === 'date') return day;
  const length = lengthOf(schema, 'minLength');
  const usual = TEXTS[String(schema.get('format'))] ?? (/(^|_)date|Date/.test(name) ? day : 'a'.repeat(length));
  const tries = [usual, ...[1, length].map((repeats) => matchOf(schema.get('pattern'), repeats))];
  return tries.filter(isDefined).find((text) => fitsRequest(text, schema)) ?? usual;
}

/** Always the same match, with about `repeats` of whatever may repeat. */
function matchOf(pattern: unknown, repeats: number): string | undefined {
  if (typeof pattern !== 'string') return undefined;
  try {
    const generator = Object.assign(new RandExp(pattern), { max: repeats });
    generator.randInt = (min, max) => Math.min(max, Math.max(min, repeats));
    return generator.gen();
  } catch {
    return undefined; // Syntax that the generator lacks, such as a lookbehind.
  }
}

import type { Format } from 'ajv';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { parseInstant } from '../../query/instant.ts';
import { compilePattern } from './pattern.ts';

// express-openapi-validator takes formats, but no Ajv options. So whatever Ajv would judge by its options is a format
// here, and every validator judges alike. A format is named by what it demands, which is then also its message.

/** A format that a schema uses, under its name. */
export type NamedFormat = [name: string, format: Format];

const CHECKED = ['date', 'email', 'uuid', 'uri', 'uri-reference', 'ipv4', 'ipv6'] as const;

export function standardFormat(name: unknown): NamedFormat | undefined {
  const demand = `must match format "${name}"`;
  // Wider than RFC 3339, since any ISO 8601 spelling of an instant conforms.
  if (name === 'date-time')
    return [
      demand,
      { type: 'string', validate: (text: string) => parseInstant(text) !== undefined && text.length > 10 },
    ];
  const known = CHECKED.find((each) => each === name);
  return known && [demand, asDefinition(fullFormats[known])];
}

function asDefinition(format: Format): Format {
  if (format instanceof RegExp) return { type: 'string', validate: (text: string) => format.test(text) };
  return typeof format === 'function' ? { type: 'string', validate: format } : format;
}

export function patternFormat(pattern: unknown): NamedFormat | undefined {
  const compiled = typeof pattern === 'string' ? compilePattern(pattern) : undefined;
  return compiled && [`must match pattern "${pattern}"`, asDefinition(compiled)];
}

export function multipleFormat(step: unknown): NamedFormat | undefined {
  if (typeof step !== 'number' || !(step > 0) || !Number.isFinite(step)) return undefined;
  return [`must be multiple of ${step}`, { type: 'number', validate: (value: number) => isMultiple(value, step) }];
}

/** In decimal, as it was written: 19.99 is a multiple of 0.01, though its double is not. */
function isMultiple(value: number, step: number): boolean {
  if (!Number.isFinite(value)) return false;
  const [[digits, exponent], [stepDigits, stepExponent]] = [decimalOf(value), decimalOf(step)];
  const scale = (power: number): bigint => 10n ** BigInt(power - Math.min(exponent, stepExponent));
  return (digits * scale(exponent)) % (stepDigits * scale(stepExponent)) === 0n;
}

function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** Ajv's message, with a format's own demand in place of "must match format". */
export function plainMessage(message: string): string {
  return /^must match format "(must .*)"$/s.exec(message)?.[1] ?? message;
}

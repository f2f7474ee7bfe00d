import type { Wrapping } from './types.ts';

export const VALUE = '{value}';

export function fillPattern(pattern: string, field: string, operator: string): string {
  return pattern.replace(/\{(field|op)\}/g, (_, part: string) => (part === 'field' ? field : operator));
}

/** The text around `{value}` in a pattern. */
export function wrappingOf(pattern: string): Wrapping {
  const [before = '', after] = pattern.split(VALUE);
  return after === undefined ? { before, after: '', isWhole: true } : { before, after };
}

export function wrap(text: string, { before, after, isWhole }: Wrapping): string {
  return isWhole ? before : before + text + after;
}

/** What stands inside the wrapping, or `undefined` if the text is not wrapped so. */
export function unwrap(text: string, { before, after, isWhole }: Wrapping): string | undefined {
  if (isWhole) return text === before ? '' : undefined;
  const fits = text.length >= before.length + after.length && text.startsWith(before) && text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

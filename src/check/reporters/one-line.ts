import { printable } from '../text.ts';

/** Also spells out line breaks, so that foreign text cannot pose as a line of the report. */
export function oneLine(text: string): string {
  return printable(text).replaceAll('\n', '\\n').replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}

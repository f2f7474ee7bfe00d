import { unescape as unescapeUrl } from 'node:querystring';

const URL_MULTIBYTE = /%(?:25)*[c-f][\da-f](?:%(?:25)*[89ab][\da-f]){1,3}/;
const URL_BYTE = /%(?:25)*[\da-f]{2}/;
const JSON_ESCAPE = /\\{1,8}u[\da-f]{4}/;
const HTML_ENTITY = /&(?:amp;)*(?:#x[\da-f]{1,5}|#\d{1,6}|amp|lt|gt|quot|apos);/;
/** One character, however URLs, JSON and HTML have escaped it, once or repeatedly. */
const ESCAPED = new RegExp(
  [URL_MULTIBYTE, URL_BYTE, JSON_ESCAPE, HTML_ENTITY, /./].map(({ source }) => source).join('|'),
  'gis',
);
const LITERAL = /./gs;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** A text with differences of spelling taken out. */
export interface Reading {
  plain: string;
  /** Where each character of `plain` starts and ends in the original. */
  starts: number[];
  ends: number[];
}

/** With escapes undone, and also as it stands, since a `%` may be just that. */
export function readingsOf(text: string): Reading[] {
  return [read(text, ESCAPED), read(text, LITERAL)];
}

function read(text: string, unit: RegExp): Reading {
  const reading: Reading = { plain: '', starts: [], ends: [] };
  for (const { 0: spelt, index } of text.matchAll(unit)) {
    // Each round of JSON adds backslashes, and a form writes a space as a plus.
    const plain = decode(spelt).toLowerCase().replace('\\', '').replace('+', ' ');
    reading.plain += plain;
    reading.starts.push(...Array<number>(plain.length).fill(index));
    reading.ends.push(...Array<number>(plain.length).fill(index + spelt.length));
  }
  return reading;
}

function decode(spelt: string): string {
  if (spelt.length === 1) return spelt;
  if (spelt.startsWith('%')) return unescapeUrl(spelt.replace(/%(?:25)+(?=[\da-f]{2})/gi, '%'));
  if (spelt.startsWith('\\')) return String.fromCharCode(Number.parseInt(spelt.slice(-4), 16));
  const name = /([#\w]+);$/.exec(spelt)?.[1]?.toLowerCase() ?? '';
  return ENTITIES[name] ?? String.fromCodePoint(Number(name.replace('#', '0')));
}

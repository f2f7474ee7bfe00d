import { oneLine, printable } from '../../../query/text.ts';

/** What starts emphasis, code, a link, a tag, an entity, a table cell, a formula, an emoji or a bare address. */
const INLINE_MARKUP = /[\\`*_~[\]<>&|#$@]|:(?=\S)|(?<=www)\./gi;
/** What starts a list or a rule at the beginning of a line. */
const BLOCK_MARKUP = /^[-+=]|(?<=^\d+)[.)]/;

export function prose(text: string): string {
  return oneLine(text).trim().replace(INLINE_MARKUP, '\\$&').replace(BLOCK_MARKUP, '\\$&');
}

export function codeSpan(text: string): string {
  const content = oneLine(text) || ' ';
  const ticks = backticksAround(content, 1);
  const padding = /^[` ]|[` ]$/.test(content) ? ' ' : '';
  return `${ticks}${padding}${content}${padding}${ticks}`;
}

export function shellBlock(command: string): string {
  const fence = backticksAround(command, 3);
  return `${fence}sh\n${printable(command)}\n${fence}`;
}

/** A run longer than any in the text, which therefore cannot close it. */
function backticksAround(text: string, least: number): string {
  const runs: string[] = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), least));
}

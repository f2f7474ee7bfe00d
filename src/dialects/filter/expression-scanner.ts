import type { Grammar } from './types.ts';

export interface Token {
  kind: 'word' | 'text' | '(' | ')' | ',' | 'end';
  text: string;
  /** Where it starts, counted from 1. */
  position: number;
  /** The index at which the next one is looked for. */
  end: number;
}

export class ExpressionError extends Error {
  constructor(problem: string, position: number) {
    super(`${problem} at position ${position}`);
  }
}

const TEXTS = { "'": "'((?:[^']|'')*)'(?!')", '"': String.raw`"((?:[^"\\]|\\.)*)"` };

export function quoted(text: string, quote: Grammar['quote']): string {
  return quote + (quote === "'" ? text.replaceAll("'", "''") : text.replace(/["\\]/g, '\\$&')) + quote;
}

function unquoted(inner: string, quote: Grammar['quote']): string {
  return quote === "'" ? inner.replaceAll("''", "'") : inner.replace(/\\(.)/gs, '$1');
}

/** Gives the token that starts at an index, or after the spaces there. */
export function scannerFor({ quote, symbols }: Grammar): (source: string, at: number) => Token {
  const longestFirst = symbols.toSorted((a, b) => b.length - a.length);
  const symbol = longestFirst.map((each) => each.replace(/[^\w]/g, '\\$&')).join('|') || '(?!)';
  const word = String.raw`${symbol}|(?:(?!${symbol})[^\s(),${quote}])+`;
  const pattern = new RegExp(String.raw`\s*(?:([(),])|${TEXTS[quote]}|(${word})|(${quote})|$)`, 'ys');
  return (source, at) => {
    pattern.lastIndex = at;
    const [whole = '', mark, text, bare, strayQuote] = pattern.exec(source) ?? [];
    const place = { position: at + whole.length - whole.trimStart().length + 1, end: at + whole.length };
    if (strayQuote) throw new ExpressionError('has a quote that is never closed', place.position);
    if (mark === '(' || mark === ')' || mark === ',') return { kind: mark, text: mark, ...place };
    if (text !== undefined) return { kind: 'text', text: unquoted(text, quote), ...place };
    return { kind: bare ? 'word' : 'end', text: bare ?? '', ...place };
  };
}

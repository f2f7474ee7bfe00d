import type { Spot } from './source.ts';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s"{}[\],:]+/g;

export function isJsonObject(text: string): boolean {
  try {
    return /^\s*\{/.test(text) && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/** The value at an offset of valid JSON. Only the collections that a path leads through are ever read. */
export function jsonSpot(text: string, start: number, offset = start): Spot {
  const token = tokenAt(text, start);
  if (!opens(token)) return { offset, scalar: token.text.startsWith('"') ? JSON.parse(token.text) : token.text };
  let children: Map<string, Spot> | undefined;
  return {
    offset,
    get children() {
      children ??= childrenOf(text, token);
      return children;
    },
  };
}

interface Token {
  text: string;
  start: number;
  end: number;
}

function tokenAt(text: string, from: number): Token {
  TOKEN.lastIndex = from;
  const [token = ''] = TOKEN.exec(text) ?? [];
  return { text: token, start: TOKEN.lastIndex - token.length, end: TOKEN.lastIndex };
}

const opens = ({ text }: Token): boolean => text === '{' || text === '[';
const closes = ({ text }: Token): boolean => text === '}' || text === ']';

function childrenOf(text: string, opening: Token): Map<string, Spot> {
  const children = new Map<string, Spot>();
  for (let first = tokenAt(text, opening.end); !closes(first); ) {
    const value = opening.text === '{' ? tokenAt(text, first.end) : first;
    const name: string = value === first ? String(children.size) : JSON.parse(first.text);
    children.set(name, jsonSpot(text, value.start, first.start));
    first = tokenAt(text, endOf(text, value));
  }
  return children;
}

function endOf(text: string, first: Token): number {
  let token = first;
  let depth = opens(token) ? 1 : 0;
  while (depth > 0) {
    token = tokenAt(text, token.end);
    if (opens(token)) depth++;
    else if (closes(token)) depth--;
  }
  return token.end;
}

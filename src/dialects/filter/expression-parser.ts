import type { Logic } from '../../query/filter.ts';

const MAX_DEPTH = 64;
const MAX_BYTES = 8192;

/** `FIELD OP VALUE`, with where each part starts, counted from 1. */
export interface Comparison {
  field: Token;
  operator: Token;
  value: Token;
}

interface Token {
  kind: 'word' | 'text' | '(' | ')' | 'end';
  text: string;
  position: number;
}

export class ExpressionError extends Error {
  constructor(problem: string, position: number) {
    super(`${problem} at position ${position}`);
  }
}

/**
 *     or   = and { "or" and }
 *     and  = term { "and" term }
 *     term = "not" term | "(" or ")" | FIELD OP VALUE
 *
 * @throws ExpressionError
 */
export function parseExpression(source: string): Logic<Comparison> {
  const { read } = new TextEncoder().encodeInto(source, new Uint8Array(MAX_BYTES));
  if (read < source.length) throw new ExpressionError(`is longer than ${MAX_BYTES} bytes`, read + 1);
  return new Parser(source).parse();
}

class Parser {
  readonly #source: string;
  #at = 0;
  #token: Token;

  constructor(source: string) {
    this.#source = source;
    this.#token = this.#scan();
  }

  parse(): Logic<Comparison> {
    const tree = this.#or(0);
    this.#expect(['end'], '"and", "or" or the end');
    return tree;
  }

  #or(depth: number): Logic<Comparison> {
    const first = this.#and(depth);
    const or = [first];
    while (this.#takeWord('or')) or.push(this.#and(depth));
    return or.length > 1 ? { or } : first;
  }

  #and(depth: number): Logic<Comparison> {
    const first = this.#term(depth);
    const and = [first];
    while (this.#takeWord('and')) and.push(this.#term(depth));
    return and.length > 1 ? { and } : first;
  }

  #term(depth: number): Logic<Comparison> {
    if (depth > MAX_DEPTH) throw new ExpressionError(`is nested deeper than ${MAX_DEPTH}`, this.#token.position);
    if (this.#takeWord('not')) return { not: this.#term(depth + 1) };
    const start = this.#expect(['(', 'word'], 'a field, "not" or "("');
    if (start.kind === 'word') {
      return {
        field: start,
        operator: this.#expect(['word'], 'an operator'),
        value: this.#expect(['word', 'text'], 'a value'),
      };
    }
    const inner = this.#or(depth + 1);
    this.#expect([')'], '"and", "or" or ")"');
    return inner;
  }

  #takeWord(word: string): boolean {
    const isThere = this.#token.kind === 'word' && this.#token.text.toLowerCase() === word;
    if (isThere) this.#token = this.#scan();
    return isThere;
  }

  #expect(kinds: Token['kind'][], description: string): Token {
    const token = this.#token;
    if (!kinds.includes(token.kind)) throw new ExpressionError(`needs ${description}`, token.position);
    if (token.kind !== 'end') this.#token = this.#scan();
    return token;
  }

  #scan(): Token {
    const pattern = /\s*(?:([()])|'((?:[^']|'')*)'(?!')|([^\s()']+)|(')|$)/y;
    pattern.lastIndex = this.#at;
    const [whole = '', bracket, text, word, strayQuote] = pattern.exec(this.#source) ?? [];
    const position = this.#at + whole.length - whole.trimStart().length + 1;
    this.#at += whole.length;
    if (strayQuote) throw new ExpressionError('has a quote that is never closed', position);
    if (bracket === '(' || bracket === ')') return { kind: bracket, text: bracket, position };
    if (text !== undefined) return { kind: 'text', text: text.replaceAll("''", "'"), position };
    return { kind: word ? 'word' : 'end', text: word ?? '', position };
  }
}

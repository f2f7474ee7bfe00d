import type { Logic } from '../../query/filter.ts';
import { ExpressionError, scannerFor, type Token } from './expression-scanner.ts';
import type { Grammar } from './types.ts';
import { VALUE } from './wrapping.ts';

const MAX_DEPTH = 64;
const MAX_BYTES = 8192;

export const PLAIN_GRAMMAR: Grammar = { and: 'and', or: 'or', not: 'not', quote: "'", forms: {}, symbols: [] };

export interface Comparison {
  field: Token;
  operator: Token;
  /** None in a form such as `{field} eq null`, and several in a list. */
  values: Token[];
}

/**
 *     or   = and { "or" and }
 *     and  = term { "and" term }
 *     term = ("not" | SIGN) term | "(" or ")" | FORM | FIELD OP VALUE | FIELD OP "(" VALUE { "," VALUE } ")"
 *
 * Under `tight: or`, the first two change places.
 * @throws ExpressionError
 */
export function parseExpression(source: string, grammar = PLAIN_GRAMMAR): Logic<Comparison> {
  const { read } = new TextEncoder().encodeInto(source, new Uint8Array(MAX_BYTES));
  if (read < source.length) throw new ExpressionError(`is longer than ${MAX_BYTES} bytes`, read + 1);
  return new Parser(source, grammar).parse();
}

type Junction = 'and' | 'or';

class Parser {
  readonly #source: string;
  readonly #grammar: Grammar;
  readonly #scan: ReturnType<typeof scannerFor>;
  /** From the loosest to the tightest. */
  readonly #junctions: Junction[];
  readonly #forms: [operator: string, parts: Token[]][];
  #token: Token;

  constructor(source: string, grammar: Grammar) {
    this.#source = source;
    this.#grammar = grammar;
    this.#scan = scannerFor(grammar);
    this.#junctions = grammar.tight === 'or' ? ['and', 'or'] : ['or', 'and'];
    this.#forms = Object.entries(grammar.forms).map(([operator, form]) => [operator, this.#partsOf(form)]);
    this.#token = this.#scan(source, 0);
  }

  parse(): Logic<Comparison> {
    const tree = this.#joined(0);
    this.#expect(['end'], `"${this.#grammar.and}", "${this.#grammar.or}" or the end`);
    return tree;
  }

  #partsOf(form: string): Token[] {
    const parts: Token[] = [];
    for (let part = this.#scan(form, 0); part.kind !== 'end'; part = this.#scan(form, part.end)) parts.push(part);
    return parts;
  }

  #joined(depth: number, level = 0): Logic<Comparison> {
    const junction = this.#junctions[level];
    if (!junction) return this.#term(depth);
    const first = this.#joined(depth, level + 1);
    const parts = [first];
    while (this.#takeWord(this.#grammar[junction])) parts.push(this.#joined(depth, level + 1));
    if (parts.length === 1) return first;
    return junction === 'and' ? { and: parts } : { or: parts };
  }

  #term(depth: number): Logic<Comparison> {
    const { and, or, not } = this.#grammar;
    if (depth > MAX_DEPTH) throw new ExpressionError(`is nested deeper than ${MAX_DEPTH}`, this.#token.position);
    if (this.#takeWord(not) || this.#takeNotSign()) return { not: this.#term(depth + 1) };
    for (const [operator, parts] of this.#forms) {
      const comparison = this.#takeForm(operator, parts);
      if (comparison) return comparison;
    }
    const start = this.#expect(['(', 'word'], `a field, "${not}" or "("`);
    if (start.kind === 'word')
      return { field: start, operator: this.#expect(['word'], 'an operator'), values: this.#values() };
    const inner = this.#joined(depth + 1);
    this.#expect([')'], `"${and}", "${or}" or ")"`);
    return inner;
  }

  #values(): Token[] {
    const first = this.#expect(['word', 'text', '('], 'a value');
    if (first.kind !== '(') return [first];
    const values: Token[] = [];
    do values.push(this.#expect(['word', 'text'], 'a value'));
    while (this.#expect([',', ')'], '"," or ")"').kind === ',');
    return values;
  }

  /** Takes nothing unless all of the form is there. */
  #takeForm(operator: string, parts: Token[]): Comparison | undefined {
    let token = this.#token;
    const comparison: Comparison = { field: token, operator: { ...token, text: operator }, values: [] };
    for (const { kind, text } of parts) {
      if (text === '{field}' && token.kind === 'word') comparison.field = token;
      else if (text === VALUE && (token.kind === 'word' || token.kind === 'text')) comparison.values.push(token);
      else if (token.kind !== kind || token.text !== text) return undefined;
      token = this.#scan(this.#source, token.end);
    }
    this.#token = token;
    return comparison;
  }

  #takeWord(word: string): boolean {
    const isThere = this.#token.kind === 'word' && this.#token.text.toLowerCase() === word.toLowerCase();
    if (isThere) this.#token = this.#scan(this.#source, this.#token.end);
    return isThere;
  }

  /** The scanner leaves the sign on its word, since before a value it belongs to the number. */
  #takeNotSign(): boolean {
    const { notSign } = this.#grammar;
    const { kind, text, position } = this.#token;
    if (!notSign || kind !== 'word' || !text.startsWith(notSign)) return false;
    this.#token = this.#scan(this.#source, position - 1 + notSign.length);
    return true;
  }

  #expect(kinds: Token['kind'][], description: string): Token {
    const token = this.#token;
    if (!kinds.includes(token.kind)) throw new ExpressionError(`needs ${description}`, token.position);
    if (token.kind !== 'end') this.#token = this.#scan(this.#source, token.end);
    return token;
  }
}

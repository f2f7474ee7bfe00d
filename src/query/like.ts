import { anchorOf, isLike, isSearch, type Operator } from './filter.ts';

const ANY_RUN = Symbol('%');
const ANY_ONE = Symbol('_');
type Token = string | typeof ANY_RUN | typeof ANY_ONE;

function tokenize(pattern: string): Token[] {
  return Array.from(pattern.matchAll(/\\(.)|./gsu), ([text, escaped]): Token => {
    if (escaped !== undefined) return escaped;
    if (text === '%') return ANY_RUN;
    return text === '_' ? ANY_ONE : text;
  });
}

/**
 * SQL LIKE over the whole text, with `\` as the escape. Only the latest `%` is ever retried, so a match takes at most
 * pattern × text steps, where a regular expression could take exponentially many.
 */
export function compileLike(pattern: string): (text: string) => boolean {
  const tokens = tokenize(pattern);
  return (text) => {
    const characters = [...text];
    let token = 0;
    let retry: { token: number; at: number } | undefined;
    for (let at = 0; at < characters.length; ) {
      if (tokens[token] === ANY_RUN) {
        retry = { token: ++token, at };
      } else if (tokens[token] === ANY_ONE || tokens[token] === characters[at]) {
        token++;
        at++;
      } else if (retry) {
        token = retry.token;
        at = ++retry.at;
      } else {
        return false;
      }
    }
    return tokens.slice(token).every((rest) => rest === ANY_RUN);
  };
}

/** The LIKE pattern that means what a textual operator does with this operand, case aside. */
export function asLikePattern(op: Operator, operand: string): string {
  if (isLike(op)) return operand;
  const [before, after] = (['start', 'end'] as const).map((end) => (isSearch(op) && anchorOf(op) !== end ? '%' : ''));
  return before + escapeLike(operand) + after;
}

export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}

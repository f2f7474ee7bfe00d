import { type Reading, readingsOf } from './spelling.ts';

/** A shorter secret could be part of any word, so it counts only where it stands alone. */
const DISTINCTIVE_LENGTH = 8;
/** So much of a secret gives it away. Servers cut values short, and probes are made from pieces of rows. */
const FRAGMENT_LENGTH = 10;
const SHORTEST = 3;

export interface Secret {
  /** The shell variable that stands for it, with its `$`. */
  variable: string;
  /** In the form of `Reading.plain`. */
  plain: string;
}

export interface Occurrence {
  variable: string;
  start: number;
  end: number;
}

type Span = [start: number, end: number];
export type Finder = (text: string, secret: string) => Span[];

export function secretsFor(variable: string, value: string): Secret[] {
  const plains = new Set(readingsOf(value).map(({ plain }) => plain));
  return [...plains].filter(({ length }) => length >= SHORTEST).map((plain) => ({ variable, plain }));
}

export const whole: Finder = (text, secret) => (secret.length < DISTINCTIVE_LENGTH ? [] : spansOf(text, secret));

export const fragments: Finder = (text, secret) => {
  if (secret.length <= FRAGMENT_LENGTH) return whole(text, secret);
  const offsets = Array.from({ length: secret.length - FRAGMENT_LENGTH + 1 }, (_, offset) => offset);
  const pieces = new Set(offsets.map((offset) => secret.slice(offset, offset + FRAGMENT_LENGTH)));
  return [...pieces].flatMap((piece) => spansOf(text, piece));
};

export const anyTrace: Finder = (text, secret) => [
  ...fragments(text, secret),
  ...spansOf(text, secret).filter(([start, end]) => !/\w/.test(text.charAt(start - 1) + text.charAt(end))),
  ...cutOff(text, secret),
];

/** Where the secrets show in the text, in order and without overlaps. */
export function occurrencesIn(text: string, secrets: Secret[], find: Finder): Occurrence[] {
  if (secrets.length === 0) return [];
  const within = ({ plain, starts, ends }: Reading, secret: Secret): Occurrence[] =>
    find(plain, secret.plain).map(([from, to]) => ({
      variable: secret.variable,
      start: starts[from] ?? 0,
      end: ends[to - 1] ?? text.length,
    }));
  return merged(readingsOf(text).flatMap((reading) => secrets.flatMap((secret) => within(reading, secret))));
}

/** The start of a secret, where a message ends a long value, perhaps in the middle of an escape. */
function cutOff(text: string, secret: string): Span[] {
  return spansOf(text, secret.slice(0, SHORTEST)).flatMap(([start]): Span[] => {
    let end = start;
    while (end < text.length && text[end] === secret[end - start]) end++;
    const rest = /^(?:%[\da-f]?|u[\da-f]{0,3}|&[#\w]{0,6})?(?=…|\.\.\.)/.exec(text.slice(end, end + 10));
    return rest ? [[start, end + rest[0].length]] : [];
  });
}

function spansOf(text: string, piece: string): Span[] {
  const spans: Span[] = [];
  for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) spans.push([at, at + piece.length]);
  return spans;
}

function merged(occurrences: Occurrence[]): Occurrence[] {
  const result: Occurrence[] = [];
  for (const occurrence of occurrences.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = result.at(-1);
    if (last && occurrence.start < last.end) last.end = Math.max(last.end, occurrence.end);
    else result.push(occurrence);
  }
  return result;
}

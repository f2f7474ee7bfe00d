import { singular } from '../query/words.ts';
import { snakeCase } from './maker.ts';
import { COMMERCE } from './vocabulary/commerce.ts';
import { CULTURE } from './vocabulary/culture.ts';
import type { Kind } from './vocabulary/kind.ts';
import { GROUPS, PERSON } from './vocabulary/people.ts';
import { WORK } from './vocabulary/work.ts';

const KINDS = new Map(
  [PERSON, ...GROUPS, ...WORK, ...COMMERCE, ...CULTURE].flatMap((kind) =>
    kind.nouns.split(/\s+/).map((noun): [string, Kind] => [noun, kind]),
  ),
);

/** Words that say how a schema shows a thing, and not what the thing is. */
const FILLER =
  /^(simple|simplified|minimal|compact|short|full|base|nullable|public|private|summary|detail|info|data|response|request|resource|object|model|dto|out|read|view|list|get|result|record|attribute|v?\d+|)$/;

const OF_A_PERSON = /^((first|given|last|family)_?name|surname)$/;
const OF_AN_ACCOUNT = /^(e_?mail(_address)?|user_?name|login|phone)$/;

/** The words of a name that say what a thing is. The noun comes last: `issue_comment`, `alert` of `alert_with_repository`. */
export function nounOf(name: string): string {
  const [head = ''] = snakeCase(name).split(/_(?:with|for|of)_/);
  const words = head.split('_').map(singular);
  return words
    .filter((word, at) => !FILLER.test(word) && !(word === 'item' && at > 0 && words[0] !== 'order'))
    .join('_');
}

export function kindNamed(noun: string): Kind | undefined {
  return KINDS.get(noun.split('_').at(-1) ?? '');
}

/** By the first name that is known, unless the fields show a person. */
export function kindOf(nouns: string[], fields: string[]): Kind | undefined {
  if (fields.some((field) => OF_A_PERSON.test(field))) return PERSON;
  const named = nouns.map(kindNamed).find(Boolean);
  return named ?? (fields.some((field) => OF_AN_ACCOUNT.test(field)) ? PERSON : undefined);
}

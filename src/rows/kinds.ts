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
const FILLER = new Set(
  `simple simplified minimal compact short full base basic nullable public private summary detail info data response request
  resource object model dto out read view list get result record attribute`.split(/\s+/),
);
const IS_VERSION = /^(v?\d+)?$/;
/** After any other word, "item" only says that the thing is shown in a list. */
const HAS_ITEMS = /^(order|cart|basket|invoice|bill|quote|line)$/;

const OF_A_PERSON = /^((first|given|last|family)_?name|surname)$/;
const OF_AN_ACCOUNT = /^(e_?mail(_address)?|user_?name|login|phone)$/;

/** The words of a name that say what a thing is. The noun comes last: `issue_comment`, `alert` of `alert_with_repository`. */
export function nounOf(name: string): string {
  const [head = ''] = snakeCase(name).split(/_(?:with|for|of)_/);
  // `status`, `virus` and `analysis` only look plural.
  const words = head.split('_').map((word) => (/(us|sis)$/.test(word) ? word : singular(word)));
  const isListed = (word: string, at: number): boolean =>
    word === 'item' && at > 0 && !HAS_ITEMS.test(words[at - 1] ?? '');
  return words.filter((word, at) => !FILLER.has(word) && !IS_VERSION.test(word) && !isListed(word, at)).join('_');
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

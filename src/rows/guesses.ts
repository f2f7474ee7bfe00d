import { unique } from '../query/collections.ts';
import { describedExamples, textExamples } from './examples.ts';
import { kindNamed, nounOf } from './kinds.ts';
import type { Maker } from './maker.ts';
import { derivedMaker, mentionMaker } from './names.ts';
import { numberMaker } from './numbers.ts';
import { textsOf } from './phrases.ts';
import { Random } from './random.ts';
import type { Cell } from './thing.ts';
import { LAST_CHOICES, QUALIFIERS } from './vocabulary/fields.ts';

const NUMBERS = `count quantity qty year month days? age height width weight length rating percent(age)? lat(itude)? lng
  lon(gitude)? iid (up|down)?votes kb mb gb`.split(/\s+/);
const IS_NUMBER = new RegExp(`(^|_)(${NUMBERS.join('|')})$`);
const IS_FLAG = /^(is|has|can|allow|enable|should)_|(^|_)((en|dis)abled|active|public|(search|download|edit)able)$/;
const IS_PARTICLE = /^(for|of|to|in|by|on|at|with|when|from|)$/;
/** Such a name says nothing, so the text tells of what holds the field. */
const IS_EMPTY_NAME = /^(value|data|info|string|raw|field|item|entry|\d*)$/;
/** Few enough for a filter by one of them to find several pages. */
const VARIETY = 6;

/** For a text field with no examples and no form of its own. */
export function guessMaker(cell: Cell): Maker<string> {
  const { schema, name, random } = cell;
  const usual = textExamples({ schema, examples: [schema.get('default')] });
  const stated = unique([...usual, ...describedExamples(schema)]);
  if (stated.length > 0) return () => random.pick(stated);
  if (IS_FLAG.test(name)) return () => String(random.chance(0.5));
  if (IS_NUMBER.test(name)) {
    const make = numberMaker(cell);
    return (index) => String(make(index));
  }
  return mentionMaker(cell) ?? derivedMaker(cell) ?? wordMaker(cell);
}

function wordMaker(cell: Cell): Maker<string> {
  const { name, random } = cell;
  // `account_type` holds what the `type` of an account would.
  const [, subject = '', ending = name] = /^(.+)_([a-z]+)$/.exec(name) ?? [];
  const ofSubject = kindNamed(nounOf(subject))?.fields?.get(ending);
  const phrases = ofSubject ?? LAST_CHOICES.find(([pattern]) => pattern.test(name))?.[1];
  const words = phrases ? textsOf(phrases) : ownWords(cell);
  return () => words[random.skewed(words.length, 2)] as string;
}

/** "Regional jurisdiction" at least shows which field it is. */
function ownWords({ name, owner, thing, random }: Cell): string[] {
  const subject = IS_EMPTY_NAME.test(name) ? nounOf(owner) || thing.noun : name;
  const words =
    subject
      .split('_')
      .filter((word) => !IS_PARTICLE.test(word))
      .slice(-2)
      .join(' ') || thing.noun;
  const qualifiers = new Random(random.seed, subject).shuffled(textsOf(QUALIFIERS)).slice(0, VARIETY);
  return qualifiers.map((qualifier) => `${qualifier} ${words}`);
}

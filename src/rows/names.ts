import { textExamples } from './examples.ts';
import { kindNamed, nounOf } from './kinds.ts';
import type { Maker } from './maker.ts';
import { slugOf } from './phrases.ts';
import { Random } from './random.ts';
import { Roster, rosterOf } from './roster.ts';
import { type Cell, HEADINGS, MENTIONED } from './thing.ts';
import { PERSON } from './vocabulary/people.ts';
import { TAG } from './vocabulary/work.ts';

// The texts that follow from what a thing is called.

/** Whom a field tells of: the thing itself, or the customer of `customer_email`. */
interface Bearer {
  names: Roster;
  serial(): number;
  isPerson: boolean;
  isOwn: boolean;
}

type Form = (bearer: Bearer, cell: Cell) => (serial: number) => string;

const handle: Form = ({ names, isPerson }) =>
  names.forms((name) => slugOf(name, isPerson ? '' : '-'), isPerson ? '' : '-');
const slug: Form = ({ names }) => names.forms(slugOf, '-');
const whole: Form =
  ({ names }) =>
  (serial) =>
    names.at(serial);

const email: Form = ({ names, isPerson }) => {
  const local = names.forms((name) => slugOf(name, isPerson ? '.' : '-'), '');
  return (serial) => `${local(serial)}@example.com`;
};

/** A name that is a key goes into paths, and one such as `octo/hello` is made of slugs. */
const heading: Form = (bearer, cell) => {
  if (cell.isKey) return slug(bearer, cell);
  const [, folder] = /^([\w.-]+\/)[\w.-]+$/.exec(textExamples(cell)[0] ?? '') ?? [];
  return folder
    ? bearer.names.forms((name) => (name.includes('/') ? name : folder + slugOf(name)))
    : whole(bearer, cell);
};

const initials: Form = ({ names }) => names.forms((name) => slugOf(name, '').slice(0, 3).toUpperCase());
const path: Form = ({ names }, { thing }) => names.forms((name) => `/${slugOf(thing.noun)}/${slugOf(name)}`, '-');

const IS_FILE_NAME = /(^|_)file_?name$/;
const IS_EMAIL = /(^|_)e_?mails?(_address)?$/;
const IS_MAILBOX = /^(from|to|cc|bcc|reply_to|sender|recipient)_address(es)?$/;
export const IS_HEADING = new RegExp(`(^|_)(${HEADINGS.toReversed().join('|')})$`);

/** By the end of a field's name. Those marked are a person's, whatever the row is. */
const FORMS: [ending: RegExp, form: Form, isPersonal?: boolean][] = [
  [IS_EMAIL, email, true],
  [/(^|_)(first_?|given_?|fore)name$/, ({ names }) => names.forms((name) => name.split(' ')[0] ?? name), true],
  [/(^|_)(last_?|family_?|sur)name$/, ({ names }) => names.forms((name) => name.split(' ').at(-1) ?? name), true],
  [/(^|_)(user_?name|login(_name)?|nick_?name|screen_name)$/, handle, true],
  [/^(real|full|display)_?name$/, heading],
  [/(^|_)(slug|handle|permalink)$/, slug],
  [IS_HEADING, heading],
];

const IS_TAG = /^(tags?|labels|topics|keywords|categor(y|ies))$/;

/** These come last, since an example or a well-known value says more. */
const LAST_RESORTS: [ending: RegExp, form: Form][] = [
  [/(^|_)(abbreviation|acronym|initials|symbol|ticker|prefix)$/, initials],
  [/(^|_)(path|directory|dir|folder)$/, path],
  [/(^|_)(alias|aliases|namespace)$/, slug],
];

export function nameMaker(cell: Cell): Maker<string> | undefined {
  const { name, schema, owner, thing } = cell;
  // A parcel and a wallet have a `from_address` too.
  const isMailbox =
    IS_MAILBOX.test(name) && /mail|message_id|subject/.test([owner, thing.noun, ...thing.fields].join());
  const isEmail = isMailbox || schema.get('format') === 'email';
  const [ending, form, isPersonal] = FORMS.find(([each]) => (isEmail ? each === IS_EMAIL : each.test(name))) ?? [];
  if (!ending || !form) return undefined;
  const bearer = bearerOf(cell, IS_FILE_NAME.test(name) ? 'file' : name.replace(ending, ''), isPersonal);
  const write = form(bearer, cell);
  if (form === heading) return () => write(bearer.serial());
  // An example of an email goes with the example of a name, and with no other.
  const leading = bearer.isOwn && cell.thing.headingExamples?.length !== 0 ? textExamples(cell).slice(0, 1) : [];
  return () => leading[bearer.serial()] ?? write(bearer.serial());
}

/** For a path, an abbreviation or the like of the thing's name. */
export function derivedMaker(cell: Cell): Maker<string> | undefined {
  const [, form] = LAST_RESORTS.find(([ending]) => ending.test(cell.name)) ?? [];
  const write = form?.(bearerOf(cell, ''), cell);
  return write && (() => write(cell.thing.serial));
}

/** For a field that is named after a kind of thing, such as `assignee` or `tags`. */
export function mentionMaker(cell: Cell): Maker<string> | undefined {
  const { name, thing, random } = cell;
  if (!IS_TAG.test(name) && !kindNamed(nounOf(name))) return undefined;
  const tags = IS_TAG.test(name) ? (thing.kind?.tags ?? kindNamed(nounOf(name))?.names ?? TAG.names) : undefined;
  if (tags) {
    const roster = Roster.of(textExamples(cell), tags, MENTIONED, random);
    return () => roster.at(random.skewed(Math.min(MENTIONED, roster.size), 2));
  }
  const bearer = otherBearer(cell, nounOf(name), textExamples(cell));
  return () => bearer.names.at(bearer.serial());
}

function bearerOf(cell: Cell, prefix: string, isPersonal = false): Bearer {
  const { thing, count, random } = cell;
  const noun = nounOf(prefix);
  const kind = kindNamed(noun);
  const isOwn =
    noun === '' ||
    noun === thing.noun ||
    (noun === 'file' && kind === thing.kind) ||
    (isPersonal && !kind?.isShared) ||
    /^(short|long|legal|friendly|display)$/.test(noun);
  if (!isOwn) return otherBearer(cell, noun, isPersonal ? [] : textExamples(cell));
  // An order has no address of its own: its `email` is somebody's. A team or a company has one.
  const isSomebodys = isPersonal && !thing.kind?.isShared;
  const names = isSomebodys ? rosterOf({ kind: PERSON, noun }, [], count, random.seed) : thing.names;
  return { names, serial: () => thing.serial, isPerson: isSomebodys || thing.kind === PERSON, isOwn };
}

function otherBearer({ thing, random, isKey, count }: Cell, noun: string, examples: string[]): Bearer {
  const kind = kindNamed(noun);
  const scatter = new Random(random.seed, noun).scatter();
  return {
    names: rosterOf({ kind, noun }, examples, isKey ? count : MENTIONED, random.seed),
    serial: () => (isKey ? thing.serial : Math.floor(scatter(thing.serial) * MENTIONED)),
    isPerson: kind === PERSON,
    isOwn: false,
  };
}

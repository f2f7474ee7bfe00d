import { examplesIn, textExamples } from './examples.ts';
import { kindOf, nounOf } from './kinds.ts';
import { type Life, lifeOfEmbedded, lifeOfRow } from './lives.ts';
import { type Place, snakeCase } from './maker.ts';
import { Random } from './random.ts';
import { type Roster, rosterOf } from './roster.ts';
import { findState, type StateField } from './states.ts';
import type { Kind } from './vocabulary/kind.ts';
import { PERSON } from './vocabulary/people.ts';

/** A place, and the thing that its value tells of. */
export interface Cell extends Place {
  thing: Thing;
  /** The text stands for an object that could have been expanded. */
  isReference?: boolean;
}

/** The fields that say what a thing is called, from the likeliest. */
export const HEADINGS = [
  'name',
  'title',
  'display_name',
  'full_name',
  'subject',
  'headline',
  'label',
  'filename',
  'file_name',
];

/** An object with one of these is a thing in itself. Any other only groups the fields of the thing around it. */
export const OF_A_THING = new Set(['id', 'login', 'email', 'username', ...HEADINGS]);

/** How many different ones there are of something that rows mention, such as their authors or tags. */
export const MENTIONED = 16;

/** A meeting is arranged at least about a week before anything is last said of it. */
const SHORTEST_BRIEF_LIFE = 0.01;

/** Such a property of a row holds the row's own fields. */
export function isWrapper(name: string): boolean {
  return /^(attributes|properties|fields|data|traits)$/.test(name);
}

/**
 * The row or embedded object that is being made. Its fields agree with each other because each is worked out from what
 * is decided here, once for the whole object.
 */
export class Thing implements Life {
  readonly noun: string;
  readonly kind: Kind | undefined;
  /** The names of its fields, in snake case. */
  readonly fields: string[];
  readonly stateField: StateField | undefined;
  /** Tells it from the others of its kind: an embedded author with the same serial has the same id and name. */
  serial = 0;
  state: unknown;
  /** From 0 up to 1: decides what the state leaves open. */
  luck = 0;
  first = 0;
  last = 0;

  readonly #place: Place;
  readonly #isRow: boolean;
  readonly #scatter: (serial: number) => number;

  #names: Roster | undefined;

  constructor(place: Place, isRow = false) {
    const { schema, name, owner, aliases = [], random } = place;
    const names = isRow ? [owner, schema.name ?? '', ...aliases] : [schema.name ?? '', name];
    const nouns = names.map(nounOf).filter(Boolean);
    this.noun = nouns[0] ?? 'item';
    this.fields = [...schema.properties.keys()].map(snakeCase);
    this.kind = kindOf(nouns, this.fields);
    this.stateField = findState(place, this.kind);
    this.#place = place;
    this.#isRow = isRow;
    this.#scatter = new Random(random.seed, this.noun).scatter();
  }

  /** Moves on to another thing of the kind. */
  become(serial: number, whole?: Life): void {
    const { count, random } = this.#place;
    this.serial = serial;
    this.state = this.stateField && random.pick(this.stateField.values);
    this.luck = this.#scatter(serial * 4);
    const { first, last } = this.#isRow
      ? lifeOfRow(serial, Math.max(count, 1), this.#scatter)
      : lifeOfEmbedded(serial, this.#scatter, whole);
    this.first = first;
    this.last = this.kind?.isBrief ? Math.max(last, first + SHORTEST_BRIEF_LIFE) : last;
  }

  /** The examples of the field that names it, or `undefined` if no field does. */
  get headingExamples(): string[] | undefined {
    const properties = [...this.#place.schema.properties];
    const headings = HEADINGS.filter((heading) => !this.kind?.fields?.has(heading));
    const [found] = headings.flatMap((heading) => properties.filter(([name]) => snakeCase(name) === heading));
    return found && textExamples({ schema: found[1], examples: examplesIn(this.#place, found[0]) });
  }

  get names(): Roster {
    const { count, random } = this.#place;
    // Rows mention the users by name, and the customers or the teachers are other people.
    const isApart = this.#isRow && this.kind === PERSON && this.noun !== 'user';
    const seed = isApart ? new Random(random.seed, this.noun).below(2 ** 31) : random.seed;
    this.#names ??= rosterOf(this, this.headingExamples ?? [], count, seed);
    return this.#names;
  }
}

import { examplesIn, textExamples } from './examples.ts';
import { kindOf, nounOf } from './kinds.ts';
import { type Place, snakeCase } from './maker.ts';
import { tiersOf } from './phrases.ts';
import { Random } from './random.ts';
import { Roster } from './roster.ts';
import { findState, type StateField } from './states.ts';
import { QUALIFIERS, REGIONS } from './vocabulary/fields.ts';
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

const AWKWARD_EVERY = 8;
/** So many rows at each end of a table are never awkward. */
const MARGIN = { share: 0.3, min: 30, max: 100 };
/** Bulk imports give many rows the very same times, and such ties are what paging gets wrong. */
const BATCH = { count: 12, share: 0.3 };
/** The most of the timeline that passes between the first and the last that happens to a thing. */
const LONGEST_LIFE = 0.25;
/** With so many examples, the document knows better than the vocabulary what its rows are called. */
const TELLING_EXAMPLES = 3;
const NUMBERED = 99;

/**
 * The row or embedded object that is being made. Its fields agree with each other because each is worked out from what
 * is decided here, once for the whole object.
 */
export class Thing {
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
  /** When it was created and last changed, from 0 to 1 along the timeline. */
  first = 0;
  last = 0;
  /** It may get text that tests a server, and lies in the middle of the table by position and by time. */
  isAwkward = false;
  readonly #place: Place;
  readonly #isRow: boolean;
  readonly #scatter: (serial: number) => number;
  readonly #margin: number;
  #names: Roster | undefined;

  constructor(place: Place, isRow = false) {
    const { schema, name, owner, aliases = [], count, random } = place;
    const names = isRow ? [owner, schema.name ?? '', ...aliases] : [schema.name ?? '', name];
    const nouns = names.map(nounOf).filter(Boolean);
    this.noun = nouns[0] ?? 'item';
    this.fields = [...schema.properties.keys()].map(snakeCase);
    this.kind = kindOf(nouns, this.fields);
    this.stateField = findState(place, this.kind);
    this.#place = place;
    this.#isRow = isRow;
    this.#scatter = new Random(random.seed, this.noun).scatter();
    this.#margin = isRow ? Math.min(Math.max(count * MARGIN.share, MARGIN.min), MARGIN.max) : count;
  }

  /** Moves on to another thing of the kind. */
  become(serial: number): void {
    const { count, random } = this.#place;
    this.serial = serial;
    this.state = this.stateField && random.pick(this.stateField.values);
    this.luck = this.#scatter(serial * 4);
    this.isAwkward = serial % AWKWARD_EVERY === 0 && serial >= this.#margin && serial < count - this.#margin;
    const batch = Math.floor((this.#scatter(serial * 4 + 1) / BATCH.share) * BATCH.count);
    const history = batch < BATCH.count && !this.isAwkward ? -1 - batch : serial;
    const [start, length] = [this.#scatter(history * 4 + 2), this.#scatter(history * 4 + 3)];
    // Batches keep away from the ends too, where a first page would show a dozen equal times.
    const ordinary = history < 0 ? 0.1 + start * 0.7 : start;
    this.first = this.isAwkward ? 0.35 + start * 0.2 : ordinary;
    this.last = this.first + length * length * Math.min(LONGEST_LIFE, 1 - this.first);
  }

  /** The examples of the field that names it, or `undefined` if no field does. */
  get headingExamples(): string[] | undefined {
    const properties = [...this.#place.schema.properties];
    const [found] = HEADINGS.flatMap((heading) => properties.filter(([name]) => snakeCase(name) === heading));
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

export function rosterOf(
  { kind, noun }: Pick<Thing, 'kind' | 'noun'>,
  examples: string[],
  count: number,
  seed: number,
): Roster {
  const random = new Random(seed, kind?.nouns ?? noun);
  if (kind && (examples.length < TELLING_EXAMPLES || isSuited(kind, examples)))
    return Roster.of(examples, kind.names, count, random);
  if (examples.length >= TELLING_EXAMPLES) return new Roster(examples, [examples.flatMap(numbered)], count, random);
  const words = noun.split('_').slice(-2).join(' ');
  return Roster.of(examples, `${QUALIFIERS} ${words}\n\n${QUALIFIERS} ${words} ${REGIONS}`, count, random);
}

/** The kind's texts have words of most of the examples, or it would be absurd to number them. */
function isSuited({ names, isNeverNumbered }: Kind, examples: string[]): boolean {
  const words = new Set(tiersOf(names).flat().join(' ').toLowerCase().split(/\W+/));
  const familiar = examples.filter((example) =>
    example
      .toLowerCase()
      .split(/\W+/)
      .some((word) => words.has(word)),
  );
  return isNeverNumbered || familiar.length > examples.length / 2;
}

function numbered(example: string): string[] {
  return Array.from({ length: NUMBERED }, (_, index) => `${example} ${index + 2}`);
}

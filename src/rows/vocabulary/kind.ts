/**
 * Texts, one pattern to a line. `{a|b} {c|d}` stands for its four combinations, and a bar outside braces parts one
 * pattern from the next. A blank line parts the texts that are used first from those that fill a long table.
 */
export type Phrases = string;

/** What the rows of one kind of collection say. */
export interface Kind {
  /** The singular nouns that APIs use for it, with spaces between them. */
  nouns: string;
  /** Its names or titles. */
  names: Phrases;
  /** Its descriptions or bodies. */
  prose?: Phrases;
  /** Its states, where the document names none. */
  states?: string[];
  /** Its categories or tags, where the usual ones would not suit. */
  tags?: Phrases;
  /** What some of its fields hold, by their names. The commonest value comes first. */
  fields?: ReadonlyMap<string, Phrases>;
  /** How old one is, in years, if it is not a grown person. */
  ages?: [min: number, max: number];
  /** Many rows embed the same few of it, as with authors and unlike the lines of an order. */
  isShared?: boolean;
  /** Its examples cannot be stretched as "Forklift 2" and "Forklift 3" are. */
  isNeverNumbered?: boolean;
  /** It ends within hours of its start. */
  isBrief?: boolean;
}

export function fields(phrases: Record<string, Phrases>): ReadonlyMap<string, Phrases> {
  return new Map(Object.entries(phrases));
}

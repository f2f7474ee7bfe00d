import { EVENT_ID, type Event, getScalarValue, parseEvents } from 'js-yaml';
import { isJsonObject, jsonSpot } from './json-outline.ts';
import { placeAt, type Source, type Spot } from './source.ts';

export type { Spot };

export const MAX_DEPTH = 400;

interface Outline {
  root: Spot;
  /** The keys that replace an earlier one in the same mapping. */
  duplicates: Spot[];
}

const outlines = new WeakMap<Source, Outline>();

/** Made only when a message needs a line, since most documents load without one. */
export function outlineOf(source: Source): Outline {
  const outline = outlines.get(source) ?? readOutline(source.text);
  outlines.set(source, outline);
  return outline;
}

/** The YAML parser takes JSON too, but needs a second and a hundred megabytes for a large document. */
function readOutline(text: string): Outline {
  const readWhole = (): Outline => new OutlineReader(text).read();
  if (!isJsonObject(text)) return readWhole();
  return {
    root: jsonSpot(text, text.indexOf('{')),
    get duplicates() {
      return readWhole().duplicates;
    },
  };
}

export function childOf(spot: Spot, key: string): Spot | undefined {
  const merged = spot.children?.get('<<');
  const own = spot.children?.get(key);
  if (own || !merged) return own;
  const bases = merged.children?.has('0') ? [...merged.children.values()] : [merged];
  return bases.map((base) => childOf(base, key)).find(Boolean);
}

/** `file:line:column` of a node, or of its nearest ancestor that is there. */
export function placeIn(source: Source, path: string[]): string {
  let spot = outlineOf(source).root;
  for (const key of path) {
    const child = childOf(spot, key);
    if (!child) break;
    spot = child;
  }
  return placeAt(source, spot.offset);
}

class OutlineReader {
  readonly #text: string;
  readonly #events: Iterator<Event, undefined>;
  readonly #anchors = new Map<string, Spot>();
  readonly #duplicates: Spot[] = [];

  constructor(text: string) {
    this.#text = text;
    this.#events = eventsOf(text).values();
  }

  read(): Outline {
    return { root: this.#next() ?? { offset: 0 }, duplicates: this.#duplicates };
  }

  /** The next node, or nothing at the end of a collection. */
  #next(): Spot | undefined {
    const event = this.#events.next().value;
    if (!event || event.type === EVENT_ID.POP) return undefined;
    if (event.type === EVENT_ID.DOCUMENT) return this.#next();
    const anchor = this.#text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return { ...this.#anchors.get(anchor), offset: event.anchorStart - 1 };
    const spot: Spot =
      event.type === EVENT_ID.SCALAR
        ? { offset: this.#withQuote(event.valueStart), scalar: getScalarValue(this.#text, event) }
        : { offset: event.start, children: event.type === EVENT_ID.MAPPING ? this.#members() : this.#items() };
    if (anchor) this.#anchors.set(anchor, spot);
    return spot;
  }

  #withQuote(start: number): number {
    return Math.max(0, /["']/.test(this.#text.charAt(start - 1)) ? start - 1 : start);
  }

  #items(): Map<string, Spot> {
    const items = new Map<string, Spot>();
    for (let item = this.#next(); item; item = this.#next()) items.set(String(items.size), item);
    return items;
  }

  #members(): Map<string, Spot> {
    const members = new Map<string, Spot>();
    for (let key = this.#next(); key; key = this.#next()) {
      const name = key.scalar ?? '';
      if (members.has(name) && name !== '<<') this.#duplicates.push(key);
      members.set(name, { ...this.#next(), offset: key.offset });
    }
    return members;
  }
}

function eventsOf(text: string): Event[] {
  try {
    return parseEvents(text, { maxDepth: MAX_DEPTH });
  } catch {
    return []; // A file that is not YAML, such as Markdown, has only its first line to point at.
  }
}

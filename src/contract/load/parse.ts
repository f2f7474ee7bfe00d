import {
  binaryTag,
  CORE_SCHEMA,
  constructFromEvents,
  EVENT_ID,
  mergeTag,
  omapTag,
  pairsTag,
  parseEvents,
  setTag,
  timestampTag,
  YAMLException,
} from 'js-yaml';
import { ListwrightError, messageOf } from '../errors.ts';
import { expandAliases } from './aliases.ts';
import { MAX_DEPTH, outlineOf } from './outline.ts';
import { displayName, type Note, placeAt, type Source } from './source.ts';
import { walk } from './walk.ts';

export interface Parsed {
  value: unknown;
  notes: Note[];
}

// JSON has neither dates nor bytes, so these tags keep their text.
const TEXT_TAGS = [binaryTag, timestampTag].map((tag) => ({
  ...tag,
  implicit: false,
  resolve: (text: string) => text,
}));
const SCHEMA = CORE_SCHEMA.withTags(mergeTag, omapTag, pairsTag, setTag, TEXT_TAGS);
const MAX_MERGED_KEYS = 1_000_000;
const UNPRINTABLE = /[^\P{Cc}\t\n\x85]|[\uFFFE\uFFFF]/gu;

/** What pasted text brings along, and parsers describe badly. */
const PASTED: [RegExp, string][] = [
  [/^```/m, 'a Markdown code fence'],
  [/^[ \t]*\/[/*](?= |\*|$)/m, 'a // or /* comment'],
  [/(^ *|:)\xA0/m, 'a no-break space in place of a space'],
];

/** Reads JSON or YAML, whatever the file is named. */
export function parse(source: Source): Parsed {
  if (/^\s*<(!doctype|html)/i.test(source.text)) {
    throw new ListwrightError(`${displayName(source.ref)} is a web page. Give the JSON or YAML file itself.`);
  }
  if (!/^\s*\{/.test(source.text)) return parseYaml(source);
  let value: unknown;
  try {
    value = JSON.parse(source.text);
  } catch (error) {
    return parseLooseJson(source, messageOf(error));
  }
  return { value, notes: countWrittenKeys(source.text) > countKeys(value) ? duplicatesIn(source) : [] };
}

/** YAML takes trailing commas and unquoted keys, and knows the line where `JSON.parse` does not say. */
function parseLooseJson(source: Source, complaint: string): Parsed {
  const [, reason, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(complaint) ?? [];
  const isNamedJson = /\.json$/i.test(displayName(source.ref));
  const place = placeAt(source, Number(offset ?? 0));
  try {
    const { value, notes } = parseYaml(source);
    const note = { place, message: `not valid JSON${reason ? ` (${reason})` : ''}, so it was read as YAML.` };
    return { value, notes: isNamedJson ? [note, ...notes] : notes };
  } catch (error) {
    throw reason && isNamedJson
      ? new ListwrightError(`${place}: not valid JSON: ${reason}.${likelyCause(source)}`)
      : error;
  }
}

function parseYaml(source: Source): Parsed {
  const unprintable = source.text.search(UNPRINTABLE);
  const notes: Note[] = [];
  if (unprintable >= 0) {
    notes.push({ place: placeAt(source, unprintable), message: 'a control character was read as a space.' });
    source.text = source.text.replace(UNPRINTABLE, ' ');
  }
  try {
    return { value: construct(source, notes), notes };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const cause = likelyCause(source);
    throw new ListwrightError(
      `${placeAt(source, error.mark?.position ?? 0)}: not valid YAML or JSON: ${error.reason}.${cause}`,
    );
  }
}

export function likelyCause(source: Source): string {
  const [pattern, what] = PASTED.find(([each]) => each.test(source.text)) ?? [];
  return pattern ? ` There is ${what} at ${placeAt(source, source.text.search(pattern))}.` : '';
}

function construct(source: Source, notes: Note[]): unknown {
  const events = parseEvents(source.text, { maxDepth: MAX_DEPTH });
  const options = { source: source.text, schema: SCHEMA, maxTotalMergeKeys: MAX_MERGED_KEYS };
  let documents: unknown[];
  try {
    documents = constructFromEvents(events, options);
  } catch {
    documents = constructFromEvents(events, { ...options, json: true }); // This differs only in allowing duplicates.
    notes.push(...duplicatesIn(source));
  }
  const [value, ...others] = documents.filter((document) => document !== null);
  if (others.length > 0) {
    throw new ListwrightError(`${displayName(source.ref)} holds several YAML documents. Keep one in each file.`);
  }
  return events.some(({ type }) => type === EVENT_ID.ALIAS) ? expandAliases(value, source) : value;
}

function duplicatesIn(source: Source): Note[] {
  return outlineOf(source).duplicates.map(({ offset, scalar }) => ({
    place: placeAt(source, offset),
    message: `the key "${scalar}" is repeated, and the last one counts.`,
  }));
}

/** In valid JSON, each colon outside a string follows a key. */
function countWrittenKeys(json: string): number {
  let count = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (character === ':' && !inString) count++;
  }
  return count;
}

function countKeys(value: unknown): number {
  let count = 0;
  walk(value, (node) => {
    count += Object.keys(node).length;
  });
  return count;
}

import type { Schema } from '../contract/schema/schema.ts';
import { isDefined, unique } from '../query/collections.ts';
import { asArray, getIn } from '../query/json.ts';
import { textTest } from './demands.ts';
import type { Place } from './maker.ts';

type Source = Pick<Place, 'schema' | 'examples'>;

/** What generators write where the author gave no example. */
const PLACEHOLDER = /^(string|str|text|example|foo|bar|<.*>|\{.*\}|\.\.\.)$|lorem ipsum/i;

const LEAD_IN = /\b(?:either|one of|(?:values|options)(?: are| include)?|can be|may be)\b:?\s+([^.;()]+)/i;
const SEPARATOR = /\s*,\s*(?:or\s+|and\s+)?|\s+(?:or|and)\s+|\s*\|\s*/;
const QUOTED = /^[`'"]([\w-]+)[`'"]$/;
const LONGEST_BARE_VALUE = 20;
const FOR_EXAMPLE =
  /\b(?:e\.g\.?|for (?:example|instance)|such as|example)[,:]?\s+((?:[`'"][^`'"]{1,40}[`'"][,\s]*(?:or |and )?)+)/i;

export function examplesOf({ schema, examples = [] }: Source): unknown[] {
  const listed = schema.get('examples');
  return [...(Array.isArray(listed) ? listed : []), schema.get('example'), ...examples].filter(isDefined);
}

/** What the examples of an object hold in one of its properties. */
export function examplesIn(source: Source, property: string): unknown[] {
  return examplesOf(source).map((example) => getIn(example, [property]));
}

export function itemExamples(source: Source): unknown[] {
  return examplesOf(source).flatMap((example) => asArray(example));
}

/** Examples often break their own schema, and those are left out. */
export function textExamples(source: Source): string[] {
  const texts = examplesOf(source).filter((example) => typeof example === 'string');
  return unique(texts.filter((text) => text !== '' && !PLACEHOLDER.test(text))).filter(textTest(source.schema));
}

/** The values that a description lists, as in "Either open or closed". */
export function describedValues(schema: Schema): string[] {
  const [, list = ''] = LEAD_IN.exec(String(schema.get('description') ?? '')) ?? [];
  const parts = list
    .trim()
    .replace(/^(either|one of):?\s+/i, '')
    .split(SEPARATOR);
  const quoted = parts.map((part) => QUOTED.exec(part)?.[1]).filter(isDefined);
  // "Can be created or changed by an owner" lists nothing, so without quotes every part must be one word.
  const isBareList = parts.every((part) => /^[\w-]+$/.test(part) && part.length <= LONGEST_BARE_VALUE);
  const values = (isBareList ? parts : quoted).filter((value) => !/^(null|empty|omitted|blank)$/.test(value));
  return values.length > 1 ? values.filter(textTest(schema)) : [];
}

/** The examples that a description quotes, as in "The carrier, such as `Fedex` or `UPS`". */
export function describedExamples(schema: Schema): string[] {
  const [, list = ''] = FOR_EXAMPLE.exec(String(schema.get('description') ?? '')) ?? [];
  return textExamples({ schema, examples: Array.from(list.matchAll(/[`'"]([^`'"]+)[`'"]/g), ([, text]) => text) });
}

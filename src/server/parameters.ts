import type { Parameter } from '../contract/model.ts';
import type { Schema } from '../contract/schema.ts';
import { parseValue } from '../dialects/value.ts';
import { readAll, type Wire } from '../dialects/wire.ts';
import { asArray, getIn, type JsonObject, withIn } from '../query/json.ts';
import type { Params } from './handlers.ts';

/** Deserializes declared parameters. A value that is not of its type stays text, for the validator to refuse. */
export function readParameters(parameters: Parameter[], wire: Wire): Params {
  const at = (place: Parameter['in']): JsonObject => {
    const entries = parameters
      .filter((each) => each.in === place)
      .map((each) => [each.name, readParameter(each, wire)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  };
  return { path: at('path'), query: at('query'), header: at('header') };
}

const DELIMITERS: Record<string, string> = { spaceDelimited: ' ', pipeDelimited: '|' };

/** https://spec.openapis.org/oas/v3.1.1#style-values */
function readParameter(parameter: Parameter, wire: Wire): unknown {
  const { name, in: place, schema, style, explode } = parameter;
  if (place === 'cookie') return undefined;
  if (place === 'query' && schema.type === 'object') return objectOf(parameter, wire);
  const texts = readAll(wire, { in: place, name }).map(String);
  if (texts.length === 0) return undefined;
  if (schema.type !== 'array') return texts.length > 1 ? texts : typed(texts[0] ?? '', schema);
  const members = explode && place === 'query' ? texts : texts.flatMap((text) => text.split(DELIMITERS[style] ?? ','));
  return members.map((text) => typed(text, schema.items));
}

function objectOf({ name, schema, style }: Parameter, wire: Wire): unknown {
  return wire.query.reduce<unknown>((object, [key, text]) => {
    const [head = '', ...nested] = key.replaceAll(']', '').split('[').filter(Boolean);
    const path = style === 'deepObject' ? nested.slice(0, 8) : [head];
    const isOurs = style === 'deepObject' ? head === name && path.length > 0 : schema.properties.has(head);
    if (!isOurs) return object;
    const property = schema.at(path);
    const value = typed(text, property?.member);
    return withIn(object, path, property?.type === 'array' ? [...asArray(getIn(object, path)), value] : value);
  }, undefined);
}

function typed(text: string, schema: Schema | undefined): unknown {
  const value = parseValue(text, schema?.fieldType ?? 'string') ?? text;
  return typeof value === 'bigint' ? Number(value) : value;
}

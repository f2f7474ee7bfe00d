import { XMLBuilder, XMLParser, XMLValidator } from 'fast-xml-parser';
import { formatInstant, parseInstant, SECOND } from '../query/instant.ts';
import { asObject, isObject, type JsonObject } from '../query/json.ts';
import { parseNumber } from '../query/order.ts';
import type { FieldType } from '../query/row.ts';
import { singular } from '../query/words.ts';

// XML as Rails' `to_xml` writes it: a <hash> root, dashes for underscores, and types in attributes.

export const XML_TYPE = 'application/xml';

/** An element in fast-xml-parser's ordered form: `{ name: children, ':@': attributes }`. */
type Element = JsonObject;

/** The type of the value at a path of property names, array levels left out. */
export type TypeAt = (path: string[]) => FieldType | undefined;

const OPTIONS = { preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: '' };

export function toRailsXml(body: unknown, typeAt: TypeAt): string {
  const root = elementFor(Array.isArray(body) ? 'objects' : 'hash', body, [], typeAt);
  const xml = new XMLBuilder({ ...OPTIONS, suppressEmptyNode: true }).build([root]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xml.replaceAll('\r', '&#13;')}\n`;
}

export function elementName(property: string): string {
  return property
    .replace(/(?!^)_/g, '-')
    .replace(/[^\w.-]/g, '-')
    .replace(/^(?![A-Za-z_])/, '_');
}

function elementFor(property: string, value: unknown, path: string[], typeAt: TypeAt): Element {
  const element = (children: Element[], attributes = {}): Element => ({
    [elementName(property)]: children,
    ':@': attributes,
  });
  if (value instanceof Date) return elementFor(property, value.toISOString(), path, typeAt);
  if (value === null) return element([], { nil: 'true' });
  if (Array.isArray(value))
    return element(
      value.map((item) => elementFor(singular(property), item, path, typeAt)),
      { type: 'array' },
    );
  if (isObject(value)) {
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    return element(entries.map(([name, each]) => elementFor(name, each, [...path, name], typeAt)));
  }
  const { text, type } = describeScalar(value, typeAt(path));
  return element([{ '#text': text }], type ? { type } : {});
}

function describeScalar(value: unknown, declared: FieldType | undefined): { text: string; type?: string } {
  if (typeof value === 'boolean') return { text: String(value), type: 'boolean' };
  if (typeof value !== 'string') {
    const isWhole = typeof value === 'bigint' || Number.isInteger(value);
    return { text: String(value), type: isWhole && declared !== 'number' ? 'integer' : 'float' };
  }
  const instant = declared === 'timestamp' ? parseInstant(value) : undefined;
  if (instant !== undefined) return { text: formatInstant(Math.floor(instant / SECOND) * SECOND), type: 'dateTime' };
  // XML 1.0 has no way to write the other control characters.
  return { text: value.replace(/[^\P{Cc}\t\n\r]|[\uFFFE\uFFFF]/gu, '\uFFFD') };
}

/** One element, with what its attributes say already applied. */
export interface XmlNode {
  name: string;
  type: string | undefined;
  value: unknown;
  children: XmlNode[];
}

/** `undefined` for text that is not well-formed, or that declares entities of its own. */
export function parseRailsXml(text: string): XmlNode | undefined {
  if (/<!ENTITY/i.test(text) || XMLValidator.validate(text) !== true) return undefined;
  const options = { ...OPTIONS, ignoreDeclaration: true, parseTagValue: false, trimValues: false, htmlEntities: true };
  try {
    return nodesOf(new XMLParser(options).parse(text))[0];
  } catch {
    return undefined; // The parser's own limits on nesting and on names.
  }
}

function nodesOf(elements: unknown): XmlNode[] {
  return (Array.isArray(elements) ? elements : []).map(asObject).flatMap((element) => {
    const name = Object.keys(element).find((key) => key !== ':@' && key !== '#text');
    if (name === undefined) return [];
    const { type, nil } = asObject(element[':@']);
    const text = (element[name] as Element[]).map((child) => child['#text'] ?? '').join('');
    const node = { name, type: type === undefined ? undefined : String(type), children: nodesOf(element[name]) };
    return [{ ...node, value: nil === 'true' ? null : readScalar(text, node.type) }];
  });
}

function readScalar(text: string, type: string | undefined): unknown {
  if (type === 'boolean') return { true: true, false: false }[text.trim()] ?? text;
  return type === 'integer' || type === 'float' || type === 'decimal' ? (parseNumber(text.trim()) ?? text) : text;
}

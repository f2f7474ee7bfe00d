import type { Schema } from '../../../contract/schema/schema.ts';
import { elementName, parseRailsXml, XML_TYPE, type XmlNode } from '../../../dialects/xml.ts';
import { parseInstant, SECOND } from '../../../query/instant.ts';
import { getIn, isObject, parsePointer, withIn } from '../../../query/json.ts';
import { show } from '../../../query/text.ts';
import { singular } from '../../../query/words.ts';
import { isClientError } from '../../http/exchange.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { skipped } from '../../judge/skip.ts';
import type { Ask } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { probe, type Rule } from '../rule.ts';

export const xml: Rule = {
  id: 'xml',
  promise: 'The XML form of a page holds the same rows and counts as its JSON, with the documented names and types.',
  when: '`xml`',
  appliesTo: (operation) => operation.xml !== undefined,
  follows: ['empty-page', 'response-schema', 'each-row-once'],
  probes({ regularPages }, { pages }) {
    const asks = {
      'the first page': pages[0].ask,
      'the second page': pages[1]?.ask,
      'an empty page': regularPages.find(({ rows }) => rows.length === 0)?.ask,
    };
    return Object.entries(asks).flatMap(([subject, ask]) =>
      ask ? [probe(subject, (session) => judge(session, ask))] : [],
    );
  },
};

async function judge(session: Session, ask: Ask): Promise<Outcome> {
  const { paging, success } = session.operation;
  const json = await session.page(ask);
  const page = await session.get({
    ...ask,
    tamper: (wire) => ({ ...wire, headers: { ...wire.headers, accept: XML_TYPE } }),
  });
  if (isClientError(page) || (page.succeeded && page.exchange.body !== undefined))
    return skipped('not-understood', `the server does not choose XML by Accept: ${XML_TYPE}`);
  const root = page.succeeded ? parseRailsXml(page.exchange.text) : undefined;
  if (!root)
    return failed(
      page.succeeded ? `the body is not well-formed XML: ${show(page.exchange.text)}` : `got ${page.describe()}`,
      page,
    );
  const expectedRoot = Array.isArray(json.exchange.body) ? root.name : 'hash';
  if (root.name !== expectedRoot) return failed(`the root is <${root.name}>, not <hash>`, page);
  // Tokens and links may be made anew for each response.
  const opaque = [paging.reports.cursor, paging.reports.next].flatMap((slot) =>
    slot?.in === 'body' ? [parsePointer(slot.name)] : [],
  );
  const body = opaque.reduce(
    (rest, path) => (getIn(rest, path) ? withIn(rest, path, ANY_TEXT) : rest),
    json.exchange.body,
  );
  const problem = success.content && difference(body, root, success.content.schema, root.name);
  return problem ? failed(problem, [page, json], { symptoms: [problem] }) : passed;
}

const ANY_TEXT = Symbol('any text');

/** The first way in which an element differs from the JSON value, in the fields that the schema describes. */
function difference(value: unknown, node: XmlNode | undefined, schema: Schema, path: string): string | undefined {
  if (value === undefined || value === null)
    return !node || node.value === null ? undefined : `${path} should be nil="true", as the JSON has no value`;
  if (!node) return `${path} is missing`;
  if (Array.isArray(value)) return arrayDifference(value, node, schema, path);
  if (!isObject(value)) return scalarDifference(value, node, schema, path);
  const differences = [...schema.properties].map(([name, property]) => {
    const child = node.children.find((each) => each.name === elementName(name));
    return difference(value[name], child, property, `${path}/${elementName(name)}`);
  });
  return differences.find(Boolean);
}

function arrayDifference(
  items: unknown[],
  { name, type, children }: XmlNode,
  schema: Schema,
  path: string,
): string | undefined {
  if (type !== 'array') return `${path} should have type="array"`;
  if (children.length !== items.length)
    return `${path} has ${children.length} elements, and the JSON has ${items.length}`;
  const stranger = children.find((child) => child.name !== singular(name));
  if (stranger) return `${path} holds <${stranger.name}>, not <${singular(name)}>`;
  return items
    .map((item, index) => difference(item, children[index], schema.items, `${path}/${singular(name)}[${index + 1}]`))
    .find(Boolean);
}

function scalarDifference(value: unknown, node: XmlNode, { fieldType }: Schema, path: string): string | undefined {
  if (value === ANY_TEXT) return node.value ? undefined : `${path} is empty`;
  const types = {
    timestamp: ['datetime'],
    number: ['float', 'integer', 'decimal'],
    integer: ['integer'],
    boolean: ['boolean'],
  }[fieldType as string];
  if (types && !types.includes(node.type?.toLowerCase() ?? ''))
    return `${path} has the type ${show(node.type)}, but is ${fieldType === 'integer' ? 'an' : 'a'} ${fieldType}`;
  const [ours, theirs] = [value, node.value].map((each) =>
    String(each)
      .replace(/[\s\p{Cc}\uFFFD]+/gu, ' ')
      .trim(),
  );
  const gap = Math.abs(Number(parseInstant(ours ?? '')) - Number(parseInstant(theirs ?? '')));
  const isSame =
    fieldType === 'timestamp'
      ? gap <= SECOND
      : ours === theirs || (types !== undefined && Number(ours) === Number(theirs));
  return isSame ? undefined : `${path} is ${show(node.value)}, and the JSON has ${show(value)}`;
}

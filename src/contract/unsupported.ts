import { groupBy } from '../query/collections.ts';
import { asObject, getIn, type JsonObject } from '../query/json.ts';
import type { Problem } from './errors.ts';
import { hintsOf } from './infer/extensions.ts';
import { isInData } from './load/references.ts';
import { walk } from './load/walk.ts';
import type { Operation } from './model.ts';
import { readOperations } from './operations.ts';
import { withoutTail } from './path-query.ts';
import { mappedSchema } from './refs.ts';
import { compilePattern } from './schema/pattern.ts';
import { readServers, usualServer } from './servers.ts';

const STYLES: Record<string, string[]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
  cookie: ['form', 'cookie'],
};

const IGNORED_KEYWORDS = Object.entries({
  webhooks: 'webhooks are not checked, mocked or served.',
  callbacks: 'callbacks are not checked, mocked or served.',
  additionalOperations: 'additionalOperations are not checked, mocked or generated.',
  itemSchema: 'itemSchema is not read, so this stream is not validated or typed.',
  $dynamicRef: '$dynamicRef is not followed, so it allows any value.',
});

const MAPS_OF_NAMES = `properties patternProperties $defs definitions schemas parameters responses headers paths
  mapping scopes examples requestBodies securitySchemes variables links`.split(/\s+/);

/** What a document says that is not acted on. Each kind is named once, where it first stands. */
export function findUnsupported(document: JsonObject): Problem[] {
  const found = [
    ...inVersion(document),
    ...readOperations(document).flatMap((each) => inOperation(each, document)),
    ...inNodes(document),
  ];
  return Array.from(
    groupBy(found, ({ message }) => message),
    ([message, [first, ...others]]) => ({
      path: first?.path ?? [],
      message:
        others.length > 0
          ? `${message} The same holds in ${others.length} more ${others.length > 1 ? 'places' : 'place'}.`
          : message,
    }),
  );
}

function inVersion({ openapi }: JsonObject): Problem[] {
  return /^3\.[0-2]\./.test(String(openapi))
    ? []
    : [{ path: ['openapi'], message: `OpenAPI ${openapi} is read as 3.2.` }];
}

function inOperation(operation: Operation, document: JsonObject): Problem[] {
  const { security, node, nodePath, path, parameters } = operation;
  const unknown = security.flat().filter((each) => each.in === 'unknown');
  const own = readServers(node.servers ?? getIn(document, ['paths', path, 'servers']));
  const isElsewhere = own.length > 0 && own.every(({ origin }) => origin && origin !== usualServer(document).origin);
  const misstyled = parameters.filter(({ in: place, style }) => !STYLES[place]?.includes(style));
  const messages = [
    ...unknown.map(
      ({ scheme }) =>
        `the security scheme "${scheme}" is not defined, or is of no known type, so the stubs let nobody in by it.`,
    ),
    ...(/[#?]/.test(withoutTail(path))
      ? [
          'a path cannot hold a query with parameters, so requests may not reach this operation. Use parameters instead.',
        ]
      : []),
    ...(isElsewhere
      ? ['this operation has a server on another host, but is asked for at the same base URL as the rest.']
      : []),
    ...(hintsOf(operation, document)?.unread ?? []).map(
      (text) => `${text} in the paging extension names no one place, so that setting is guessed.`,
    ),
    ...misstyled.map(
      ({ in: place, style }) =>
        `a ${place} parameter cannot have the style "${style}", so it may not be read as you mean it.`,
    ),
  ];
  return messages.map((message) => ({ path: nodePath, message }));
}

function inNodes(document: JsonObject): Problem[] {
  const found: Problem[] = [];
  walk(document, (node, path) => {
    const messages = flawsOf(node, document);
    const isKeywords = (): boolean =>
      !MAPS_OF_NAMES.includes(path.at(-1) ?? '') && !isInData(path) && !path.some((key) => /^x-|^examples$/.test(key));
    if (messages.length > 0 && isKeywords())
      found.push(...messages.map(([keyword, message]) => ({ path: [...path, keyword], message })));
  });
  return found;
}

function flawsOf(node: JsonObject, document: JsonObject): [keyword: string, message: string][] {
  const flaws = IGNORED_KEYWORDS.filter(
    ([keyword]) => node[keyword] !== undefined && Object.keys(node[keyword] ?? {}).length > 0,
  );
  if (typeof node.pattern === 'string' && !compilePattern(node.pattern))
    flaws.push(['pattern', 'this is no ECMA-262 pattern, so it is not enforced.']);
  const mapped = node.discriminator ? Object.values(asObject(asObject(node.discriminator).mapping)).map(String) : [];
  for (const target of mapped.filter((each) => !mappedSchema(document, each)))
    flaws.push(['discriminator', `the mapping to "${target}" cannot be resolved, so it is left out.`]);
  if (node.in === 'querystring') flaws.push(['in', 'a querystring parameter is not read or sent.']);
  const mediaType = typeof node.in === 'string' ? Object.keys(asObject(node.content))[0] : undefined;
  if (mediaType && !/json|^text\/plain/i.test(mediaType))
    flaws.push(['content', `a parameter of the type ${mediaType} is taken for plain text.`]);
  return flaws;
}

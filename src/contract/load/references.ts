import { asObject, formatPointer, isObject, type JsonObject } from '../../query/json.ts';
import { lookUpRef } from '../refs.ts';
import { isUrl } from './source.ts';
import { walk } from './walk.ts';

export interface Reference {
  node: JsonObject;
  path: string[];
  ref: string;
}

const DATA_KEYWORDS = new Set(['example', 'value', 'default', 'enum', 'const']);
const MAPS_OF_NAMES =
  /^(properties|patternProperties|\$defs|definitions|schemas|parameters|responses|headers|examples)$/;

/** Stands for a `$ref` that only ever leads to itself. */
export const LOOP = '#/x-listwright-loop';

export function referencesIn(root: unknown): Reference[] {
  const references: Reference[] = [];
  walk(root, (node, path) => {
    if (typeof node.$ref === 'string') references.push({ node, path: [...path], ref: node.$ref });
  });
  return references;
}

/** Within an example or a default, `$ref` may be an ordinary field. */
export function isInData(path: readonly string[]): boolean {
  let isName = false;
  for (const key of path) {
    if (!isName && DATA_KEYWORDS.has(key)) return true;
    isName = !isName && MAPS_OF_NAMES.test(key);
  }
  return false;
}

export function targetOf(document: JsonObject, ref: string): unknown {
  return ref === '#' || ref.startsWith('#/') ? lookUpRef(document, ref) : undefined;
}

/** Whether there is anything for the bundler to fetch or to inline. */
export function needsBundling(document: JsonObject): boolean {
  let needed = false;
  walk(document, ({ $ref, externalValue, discriminator }, path) => {
    if (typeof $ref === 'string' && !(isUrl($ref) && isInData(path))) {
      needed ||= !$ref.startsWith('#') || typeof targetOf(document, $ref) === 'string';
    }
    needed ||= typeof externalValue === 'string' && !isUrl(externalValue);
    needed ||= isObject(discriminator) && Object.values(asObject(discriminator.mapping)).some(namesFile);
  });
  return needed;
}

function namesFile(mapped: unknown): boolean {
  return /^[^#]*(\/|\.(json|ya?ml))/.test(String(mapped));
}

/** Other tools know neither `$anchor`s nor what to do with a loop, so both become plain pointers. */
export function straightenReferences(document: JsonObject): void {
  const references = referencesIn(document);
  const named = references.filter(({ ref }) => /^#[^/]/.test(ref));
  const anchors = named.length > 0 ? anchorsIn(document) : undefined;
  for (const { node, ref } of named) node.$ref = anchors?.get(ref) ?? ref;
  for (const { node } of references.filter((each) => leadsToItself(document, each.node))) node.$ref = LOOP;
}

function anchorsIn(document: JsonObject): Map<string, string> {
  const anchors = new Map<string, string>();
  walk(document, ({ $anchor }, path) => {
    if (typeof $anchor === 'string') anchors.set(`#${$anchor}`, `#${formatPointer(path)}`);
  });
  return anchors;
}

function leadsToItself(document: JsonObject, start: JsonObject): boolean {
  const seen = new Set<JsonObject>();
  let node = start;
  while (typeof node.$ref === 'string' && !seen.has(node)) {
    seen.add(node);
    node = asObject(targetOf(document, node.$ref));
  }
  return node === start;
}

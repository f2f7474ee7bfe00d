import { asObject, getIn, type JsonObject } from '../../query/json.ts';
import { dereference } from '../refs.ts';
import { locate, type Origins } from './locate.ts';
import { isInData, LOOP, type Reference, referencesIn, targetOf } from './references.ts';
import { displayName, isUrl, type Note } from './source.ts';

export interface BrokenReference extends Note {
  /** An operation with `x-list` depends on it. */
  breaksList: boolean;
}

/** Empties each `$ref` that bundling left unresolved, so that no later tool stumbles on it or fetches it. */
export function removeBrokenReferences(origins: Origins): BrokenReference[] {
  const document = origins.bundled;
  const broken = referencesIn(document).filter(({ ref }) => targetOf(document, ref) === undefined);
  if (broken.length === 0) return [];
  const used = usedByLists(document);
  const reports = broken
    .filter(({ ref, path }) => !(isUrl(ref) && isInData(path)))
    .map(({ node, path, ref }) => ({
      place: locate(origins, [...path, '$ref']),
      message: explain(ref, origins),
      breaksList: used.has(node) && !isInData(path),
    }));
  for (const reference of broken.toReversed()) empty(document, reference);
  return reports;
}

function explain(ref: string, { files }: Origins): string {
  if (ref === LOOP) return 'this $ref leads only to itself.';
  const failure = files.failures.get(ref.split('#')[0] ?? '');
  return `the $ref "${isUrl(ref) ? displayName(ref) : ref}" cannot be resolved.${failure ? ` ${failure}` : ''}`;
}

function empty(document: JsonObject, { node, path }: Reference): void {
  delete node.$ref;
  const parent = getIn(document, path.slice(0, -1));
  // An empty object is a valid schema, but neither a valid parameter nor a valid response.
  if (path.at(-2) === 'parameters' && Array.isArray(parent)) parent.splice(Number(path.at(-1)), 1);
  if (path.at(-2) === 'responses') node.description ??= '';
}

/** The Reference Objects that can be reached from an `x-list` or from an operation that has one. */
function usedByLists(document: JsonObject): Set<unknown> {
  const reached = new Set<unknown>([document['x-list']]);
  for (const item of Object.values(asObject(document.paths)).map((each) => dereference(document, each))) {
    const lists = Object.values(item).filter((operation) => asObject(operation)['x-list']);
    if (lists.length > 0) for (const node of [...lists, item.parameters]) reached.add(node);
  }
  const used = new Set<unknown>();
  for (const root of reached) {
    for (const { node, ref } of referencesIn(root)) {
      used.add(node);
      reached.add(targetOf(document, ref));
    }
  }
  return used;
}

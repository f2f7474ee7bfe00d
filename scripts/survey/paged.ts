// The survey's own test of "paged". It shares no code with src, so that it can count what src misses.

export type Node = Record<string, unknown>;

export interface Paged {
  path: string;
  /** The query parameters that are neither a position nor a page size. */
  others: string[];
}

const POSITIONS = [
  'page(number|num|no|index|token|cursor|offset)?',
  'offset|skip|start(index|at)',
  'startingafter|cursor|marker|(next|nextpage|continuation|skip)token',
];
const POSITION = new RegExp(`^(${POSITIONS.join('|')})$`);
const SIZE = /^(limit|perpage|page(size|limit)|size|count|top|take|max(results|items|records)|itemsperpage)$/;

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null;
}

/** A GET with a query parameter that is named like a position. Its response is not looked at. */
export function pagedOperations(document: Node): Paged[] {
  return Object.entries(follow(document, document.paths)).flatMap(([path, node]) => {
    const item = follow(document, node);
    if (!isNode(item.get)) return [];
    const parameters = [item.parameters ?? [], item.get.parameters ?? []].flat().map((each) => follow(document, each));
    const names = [...new Set(parameters.filter((each) => each.in === 'query').map(({ name }) => String(name)))];
    const others = names.filter((name) => !POSITION.test(letters(name)) && !SIZE.test(letters(name)));
    return names.some((name) => POSITION.test(letters(name))) ? [{ path, others }] : [];
  });
}

function letters(name: string): string {
  return name.toLowerCase().replace(/[^a-z]/g, '');
}

function follow(document: Node, node: unknown): Node {
  if (!isNode(node)) return {};
  if (typeof node.$ref !== 'string') return node;
  const steps = decodeURIComponent(node.$ref).split('/').slice(1);
  const step = (from: unknown, name: string): unknown =>
    isNode(from) ? from[name.replaceAll('~1', '/').replaceAll('~0', '~')] : undefined;
  return follow(document, steps.reduce(step, document));
}

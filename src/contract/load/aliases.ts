import { ListwrightError } from '../errors.ts';
import { displayName, type Source } from './source.ts';

/** About how many characters aliases may add to a file. */
const MAX_GROWTH = 30_000_000;
const CHARACTERS_PER_NODE = 10;

/** Gives each alias a copy of its own, so that a change to one place leaves the others alone. */
export function expandAliases(value: unknown, source: Source): unknown {
  const size = expandedSize(value, new Map());
  const refuse = (reason: string): never => {
    throw new ListwrightError(`Cannot read ${displayName(source.ref)}: ${reason} Use $ref instead.`);
  };
  if (Number.isNaN(size)) refuse('a YAML alias stands inside its own anchor, so the document never ends.');
  if (size > source.text.length * 2 + MAX_GROWTH) refuse('its YAML aliases expand to too large a document.');
  return copy(value);
}

/** Measures each shared node once. A cycle gives NaN. */
function expandedSize(node: unknown, sizes: Map<object, number>): number {
  if (typeof node !== 'object' || node === null) return CHARACTERS_PER_NODE + String(node).length;
  const known = sizes.get(node);
  if (known !== undefined) return known;
  sizes.set(node, Number.NaN);
  let size = CHARACTERS_PER_NODE;
  for (const [key, child] of Object.entries(node)) size += key.length + expandedSize(child, sizes);
  sizes.set(node, size);
  return size;
}

function copy(node: unknown): unknown {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map(copy);
  return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, copy(child)]));
}

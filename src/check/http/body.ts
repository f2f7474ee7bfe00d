import { parseJson } from '../../protocol/json.ts';

const MAX_MEGABYTES = 16;
export const MAX_BODY_BYTES = MAX_MEGABYTES * 2 ** 20;
const MAX_DEPTH = 200;
const MAX_CONTAINERS = 100_000;
const MAX_VALUES = 300_000;

export interface Body {
  text: string;
  /** `undefined` if the text is not JSON. */
  body: unknown;
  trouble?: string;
  /** The trouble is one that a smaller page would not have. */
  isTooLarge?: boolean;
}

interface Shape {
  depth: number;
  containers: number;
  values: number;
}

export const NO_BODY: Body = { text: '', body: undefined };

/** Reads and parses a decompressed body, unless that would exhaust the memory or the stack. */
export async function readBody(stream: AsyncIterable<Uint8Array> | null): Promise<Body> {
  const text = await readBounded(stream);
  if (text === undefined)
    return { ...NO_BODY, isTooLarge: true, trouble: `the body is larger than ${MAX_MEGABYTES} MB` };
  const shape = measure(text);
  const trouble = excessOf(shape);
  if (trouble) return { ...NO_BODY, trouble, isTooLarge: shape.depth <= MAX_DEPTH };
  return { text, body: parseLeniently(text) };
}

/** Leaving the loop early cancels the stream. */
async function readBounded(stream: AsyncIterable<Uint8Array> | null): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream ?? []) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** Comes before parsing, since `{},` takes three bytes on the wire and twenty times that once parsed. */
function measure(text: string): Shape {
  const shape: Shape = { depth: 0, containers: 0, values: 0 };
  if (!/^\s*[[{]/.test(text)) return shape;
  let depth = 0;
  forEachUnquoted(text, (character) => {
    if (character === ',') shape.values++;
    else if (character === '}' || character === ']') depth--;
    else if (character === '{' || character === '[') {
      depth++;
      shape.containers++;
      shape.depth = Math.max(shape.depth, depth);
    }
  });
  return shape;
}

function forEachUnquoted(json: string, visit: (character: string) => void): void {
  let isQuoted = false;
  for (let index = 0; index < json.length; index++) {
    const character = json.charAt(index);
    if (character === '\\') index++;
    else if (character === '"') isQuoted = !isQuoted;
    else if (!isQuoted) visit(character);
  }
}

function excessOf({ depth, containers, values }: Shape): string | undefined {
  if (depth > MAX_DEPTH) return `the body is nested more than ${MAX_DEPTH} levels deep`;
  if (containers > MAX_CONTAINERS) return `the body has more than ${MAX_CONTAINERS.toLocaleString('en')} objects`;
  return values > MAX_VALUES ? `the body has more than ${MAX_VALUES.toLocaleString('en')} values` : undefined;
}

function parseLeniently(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

import { isAbsolute, relative } from 'node:path';

/** The text of one file of a document. */
export interface Source {
  /** An absolute path or a URL. */
  ref: string;
  text: string;
}

/** Where a node of a file is written. A member of a mapping stands where its key does. */
export interface Spot {
  offset: number;
  scalar?: string;
  children?: Map<string, Spot>;
}

/** Something to tell the user, and the `file:line:column` that it is about. */
export interface Note {
  place: string;
  message: string;
}

export function isUrl(ref: string): boolean {
  return /^https?:\/\//i.test(ref);
}

/** A short path, or a URL without the password and the query, which may hold secrets. */
export function displayName(ref: string): string {
  if (isUrl(ref)) return ref.replace(/^(\w+:\/\/)[^/]*@/, '$1').replace(/\?[^#]*/, '');
  if (!isAbsolute(ref)) return ref;
  const near = relative(process.cwd(), ref);
  return near === '' || near.startsWith('..') ? ref : near;
}

/** For a message that a library wrote. */
export function withoutSecrets(message: string): string {
  return message.replace(/https?:\/\/\S+/gi, displayName);
}

const lineStarts = new WeakMap<Source, number[]>();

export function placeAt(source: Source, offset: number): string {
  const starts = lineStarts.get(source) ?? lineStartsIn(source.text);
  lineStarts.set(source, starts);
  const line = starts.findLastIndex((start) => start <= offset);
  return `${displayName(source.ref)}:${line + 1}:${offset - (starts[line] ?? 0) + 1}`;
}

function lineStartsIn(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

import { getIn, parsePointer, withIn } from '../query/json.ts';

/** An HTTP request, decoded but not yet understood. Header names are lower case. */
export interface Wire {
  path: Record<string, string>;
  query: [name: string, value: string][];
  headers: Record<string, string>;
  body?: unknown;
}

/** An HTTP response with its body parsed. */
export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: unknown;
}

/** A place in a request or response. For `body`, the name is a JSON Pointer. */
export interface Slot {
  in: 'path' | 'query' | 'header' | 'body';
  name: string;
}

/** A request that the contract does not allow. */
export class BadRequest extends Error {
  readonly parameter: string;

  constructor(place: Slot | string, problem: string) {
    const parameter = typeof place === 'string' ? place : labelOf(place);
    super(`${parameter} ${problem}`);
    this.parameter = parameter;
  }
}

export function emptyWire(): Wire {
  return { path: {}, query: [], headers: {} };
}

export function labelOf(slot: Slot): string {
  return slot.in === 'body' ? parsePointer(slot.name).join('.') || 'the body' : slot.name;
}

/** Every value in the slot: a query parameter may repeat, and a body field may be a list. */
export function readAll(wire: Wire, slot: Slot | undefined): unknown[] {
  if (!slot) return [];
  if (slot.in === 'query') return wire.query.filter(([name]) => name === slot.name).map(([, value]) => value);
  const value = slot.in === 'path' ? getIn(wire.path, [slot.name]) : readMessage(wire, slot);
  return value === undefined || value === null ? [] : [value].flat();
}

export function readOne(wire: Wire, slot: Slot | undefined): unknown {
  const values = readAll(wire, slot);
  if (slot && values.length > 1) throw new BadRequest(slot, 'takes one value');
  return values[0];
}

/** A copy of the request with the slot set. A list repeats a query parameter; `undefined` clears the slot. */
export function write(wire: Wire, slot: Slot | undefined, value: unknown): Wire {
  if (!slot) return wire;
  if (slot.in === 'path') return { ...wire, path: { ...wire.path, [slot.name]: String(value) } };
  if (slot.in !== 'query') return writeMessage(wire, slot, value);
  const added = value === undefined ? [] : [value].flat().map((each): [string, string] => [slot.name, String(each)]);
  return { ...wire, query: [...wire.query.filter(([name]) => name !== slot.name), ...added] };
}

type Message = { headers: Record<string, string>; body?: unknown };

export function readMessage(message: Message, slot: Slot | undefined): unknown {
  if (!slot) return undefined;
  if (slot.in === 'header') return getIn(message.headers, [slot.name.toLowerCase()]);
  return getIn(message.body, parsePointer(slot.name));
}

export function writeMessage<M extends Message>(message: M, slot: Slot | undefined, value: unknown): M {
  if (!slot) return message;
  if (slot.in === 'body') return { ...message, body: withIn(message.body, parsePointer(slot.name), value) };
  const text = value === undefined || value === null ? undefined : String(value);
  return { ...message, headers: withIn(message.headers, [slot.name.toLowerCase()], text) };
}

/** Leaves `,`, `:` and `$` readable, and writes a space as `+`, the way forms and most clients do. */
export function formatQuery(query: Wire['query']): string {
  const text = new URLSearchParams(query).toString();
  return text && `?${text.replace(/%(2C|3A|24)/g, decodeURIComponent)}`;
}

export function parseQuery(search: string): Wire['query'] {
  return [...new URLSearchParams(search)];
}

export function fillPath(template: string, values: Wire['path']): string {
  return template.replace(/\{([^}]+)\}/g, (_, name: string) => encodeURIComponent(values[name] ?? ''));
}

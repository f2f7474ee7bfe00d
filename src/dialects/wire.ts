import { getIn, parsePointer, withIn } from '../query/json.ts';

/**
 * An HTTP request, with the styles of its parameters undone but not yet understood: a list repeats its name in the
 * query, an object has brackets, and a value is text unless JSON said otherwise. Header names are lower case.
 */
export interface Wire {
  path: Record<string, unknown>;
  query: [name: string, value: unknown][];
  headers: Record<string, string>;
  cookies?: Record<string, unknown>;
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
  in: 'path' | 'query' | 'header' | 'cookie' | 'body';
  name: string;
  /** It is declared as a list, so its own style joins its values. */
  many?: boolean;
  /** It is declared as a number. */
  numeric?: boolean;
}

/** A request that the contract does not allow. */
export class BadRequest extends Error {
  readonly parameter: string;
  /** Every bad field that is known, starting with this one. */
  problems: Problem[];

  constructor(place: Slot | string, problem: string) {
    const parameter = typeof place === 'string' ? place : labelOf(place);
    super(`${parameter} ${problem}`);
    this.parameter = parameter;
    const pointer = typeof place !== 'string' && place.in === 'body' ? place.name : undefined;
    this.problems = [
      { detail: this.message, parameter, pointer, in: typeof place === 'string' ? undefined : place.in },
    ];
  }

  /** Takes on the problems of another refusal of the same request. */
  and({ problems }: BadRequest): this {
    const isNew = ({ parameter }: Problem): boolean => this.problems.every((own) => own.parameter !== parameter);
    this.problems = [...this.problems, ...problems.filter(isNew)];
    return this;
  }
}

/** One bad field: of the body, with a JSON Pointer into it, or else a parameter. */
export interface Problem {
  detail: string;
  parameter: string;
  pointer?: string;
  in?: string;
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
  const named = slot.in === 'path' ? wire.path : wire.cookies;
  const value = slot.in === 'path' || slot.in === 'cookie' ? getIn(named, [slot.name]) : readMessage(wire, slot);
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
  if (slot.in === 'path') return { ...wire, path: { ...wire.path, [slot.name]: value } };
  if (slot.in === 'cookie') return { ...wire, cookies: { ...wire.cookies, [slot.name]: value } };
  if (slot.in !== 'query') return writeMessage(wire, slot, value);
  const added = value === undefined ? [] : [value].flat().map((each): [string, unknown] => [slot.name, each]);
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

/** `a[b][]` is `a`, then `b`. */
export function bracketPath(name: string): string[] {
  return name.replaceAll(']', '').split('[').filter(Boolean);
}

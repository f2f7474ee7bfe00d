import type { Request } from 'express';
import type { ListOperation, Operation } from '../contract/model.ts';
import { tailOf, withoutTail } from '../contract/path-query.ts';
import { pathParameters } from '../contract/resources.ts';
import { groupBy, rankBy } from '../query/collections.ts';
import { carriesBody } from './carried-body.ts';

interface Route<Op> {
  operation: Op;
  /** For each segment, the literal texts around its parameters. */
  segments: string[][];
  names: string[];
}

export interface Match<Op> {
  operation: Op;
  /** Still percent-encoded. */
  parameters: Record<string, string>;
}

/**
 * Matches OpenAPI path templates, which Express's own syntax cannot always express: `{user-id}`, `/jobs/{id}:cancel`.
 * It takes time linear in the path, where a regular expression for `{y}-{m}-{d}` would backtrack.
 */
export class Routes<Op extends Operation> {
  readonly #byLength: Map<number, Route<Op>[]>;

  /** Each operation is found at its own path, and under each of the prefixes. */
  constructor(operations: Op[], prefixesOf: (operation: Op) => string[] = ownPrefix) {
    // https://spec.openapis.org/oas/v3.1.1#path-templating-matching: `/locations/current` before `/locations/{id}`.
    const literalLength = ({ path }: Op): number => path.replace(/\{[^}]+\}/g, '').length;
    const ranked = rankBy(operations, (each) => literalLength(each) / 1000 - pathParameters(each.path).length);
    const prefixed = ranked.flatMap((operation) => prefixesOf(operation).map((prefix) => routeOf(operation, prefix)));
    const routes = [...ranked.map((operation) => routeOf(operation, '')), ...prefixed];
    this.#byLength = groupBy(
      rankBy(routes, ({ names }) => -names.length),
      ({ segments }) => segments.length,
    );
  }

  /** The operation that a request is for. A GET may follow the next link of a POST list. */
  match({ method, path, url }: Pick<Request, 'method' | 'path' | 'url'>): Match<Op> | undefined {
    const linked =
      method === 'GET' && carriesBody(url)
        ? this.#at(path).find(({ operation }) => isFollowedWithGet(operation))
        : undefined;
    const first = (wanted: string): Match<Op> | undefined => byTail(this.#at(path, wanted), url);
    return linked ?? first(method) ?? (method === 'HEAD' ? first('GET') : undefined);
  }

  methodsAt(path: string): string[] {
    return this.#at(path).map(({ operation }) => operation.method);
  }

  #at(path: string, method?: string): Match<Op>[] {
    const given = segmentsOf(path).map(withUpperEscapes);
    const routes = this.#byLength.get(given.length) ?? [];
    const matches: Match<Op>[] = [];
    for (const { operation, segments, names } of routes) {
      const values = (method ?? operation.method) === operation.method ? matchSegments(given, segments) : undefined;
      if (values)
        matches.push({ operation, parameters: Object.fromEntries(names.map((name, at) => [name, values[at] ?? ''])) });
    }
    return matches;
  }
}

/** Of operations at one path, the one whose tail the query repeats most fully. */
function byTail<Op extends Operation>(matches: Match<Op>[], url: string): Match<Op> | undefined {
  if (matches.length < 2) return matches[0];
  const query = new URLSearchParams(/\?.*/s.exec(url)?.[0]);
  const fit = ({ operation }: Match<Op>): number => {
    const tail = tailOf(operation.path);
    return tail.every(([name, value]) => query.has(name, value || undefined)) ? tail.length : -1;
  };
  return rankBy(matches, fit)[0];
}

function isFollowedWithGet(operation: Operation | ListOperation): boolean {
  return 'paging' in operation && operation.paging.follow === 'GET';
}

/** Where an operation with a server of its own lies, seen from a router that serves the document's. */
export function ownPrefix({ rebase }: Operation): string[] {
  if (!rebase) return [];
  const [usual, own] = rebase;
  return own.startsWith(`${usual}/`) ? [own.slice(usual.length), own] : [own];
}

function routeOf<Op extends Operation>(operation: Op, prefix: string): Route<Op> {
  const template = prefix.replace(/[{}]/g, '') + withoutTail(operation.path);
  const encoded = (text: string): string =>
    withUpperEscapes(text.replace(/[^!-~]+/g, (run) => Buffer.from(run).toString('hex').replace(/../g, '%$&')));
  const segments = segmentsOf(template.replace(/\{[^}]+\}/g, '{}')).map((segment) => segment.split('{}').map(encoded));
  return { operation, segments, names: pathParameters(template) };
}

function segmentsOf(path: string): string[] {
  return path.replace(/\/$/, '').split('/');
}

function withUpperEscapes(text: string): string {
  return text.includes('%') ? text.replace(/%[\da-f]{2}/gi, (sequence) => sequence.toUpperCase()) : text;
}

function matchSegments(given: string[], segments: string[][]): string[] | undefined {
  const values: string[] = [];
  for (const [index, literals] of segments.entries()) {
    const found = matchSegment(given[index] ?? '', literals);
    if (!found) return undefined;
    values.push(...found);
  }
  return values;
}

/** Works from the end, so that an earlier parameter takes all it can: `{name}.{ext}` makes `a.b` and `c` of `a.b.c`. */
function matchSegment(text: string, literals: string[]): string[] | undefined {
  const [first = '', last = ''] = [literals[0], literals.at(-1)];
  if (literals.length === 1) return text === first ? [] : undefined;
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined;
  let rest = text.slice(first.length, Math.max(first.length, text.length - last.length));
  const values: string[] = [];
  for (const literal of literals.slice(1, -1).reverse()) {
    const at = rest.lastIndexOf(literal, rest.length - literal.length - 1);
    if (at < 1) return undefined;
    values.unshift(rest.slice(at + literal.length));
    rest = rest.slice(0, at);
  }
  return rest === '' ? undefined : [rest, ...values];
}

import type { Operation } from '../../contract/model.ts';
import { readOperations } from '../../contract/operations.ts';
import { formatQuery } from '../../contract/wire/write.ts';
import { emptyWire } from '../../dialects/wire.ts';
import { rankBy } from '../../query/collections.ts';
import type { JsonObject } from '../../query/json.ts';
import type { HttpClient } from '../http/client.ts';
import type { Exchange } from '../http/exchange.ts';
import { pairsIn } from './address.ts';
import { familyOf, type Pair } from './spellings.ts';
import { isSame, type View, viewOf } from './view.ts';

/** A parameter that the list turned out to have, as OpenAPI declares it. */
export interface Declared extends JsonObject {
  name: string;
}

export interface Hit {
  pair: Pair;
  view: View;
}

export function plainGet(path: string): Operation {
  const [operation] = readOperations({ paths: { [path]: { get: { responses: { 200: {} } } } } });
  return operation as Operation;
}

/** GETs a URL on the server's origin, with the user's credentials. */
export function fetchUrl(http: HttpClient, link: string): Promise<Exchange> {
  const operation = plainGet('/');
  const request = http.target.requestFor(operation, emptyWire(), { link });
  const accept = http.target.headerValue('accept') || 'application/json, */*;q=0.1';
  return http.send({ ...request, headers: { ...request.headers, accept } }, operation);
}

/** Tries parameters on one list. Each request is sent once, and none after the ceiling. */
export class Scout {
  readonly url: URL;

  /** The most requests of the whole exploration, as of its present stage. */
  ceiling = 0;
  /** A stage ran out of requests before it had tried everything. */
  wasCutShort = false;
  /** Sent with every request, unless that names the same parameter. */
  readonly standing = new Map<string, string>();
  /** Names that the server is known to use, or that the user wrote. */
  readonly hints: string[];
  ignoresUnknown = false;
  readonly #http: HttpClient;
  readonly #operation: Operation;
  readonly #answers = new Map<string, View | undefined>();

  constructor(http: HttpClient, url: URL) {
    this.#http = http;
    this.url = url;
    this.#operation = plainGet(url.pathname);
    this.hints = [...url.searchParams.keys()];
  }

  insistOn([name, value]: Pair): void {
    if (!this.standing.has(name)) this.standing.set(name, value);
  }

  async ask(pairs: Pair[]): Promise<View | undefined> {
    const link = this.#linkTo(this.url.pathname, pairs);
    if (!this.#answers.has(link) && this.#maySend())
      this.#answers.set(link, viewOf(await fetchUrl(this.#http, link), this.#operation, this.#http.target.secrets));
    return this.#answers.get(link);
  }

  /** The body at another path, if there is one. */
  async read(path: string): Promise<unknown> {
    const exchange = this.#maySend() ? await fetchUrl(this.#http, this.#linkTo(path, [], [])) : undefined;
    return exchange?.status === 200 ? exchange.body : undefined;
  }

  /** The likeliest candidate that, sent with `beside`, changes the rows in a way that `fits`. */
  async find(candidates: Pair[], fits: (view: View) => boolean, beside: Pair[] = []): Promise<Hit | undefined> {
    const before = await this.ask(beside);
    const taken = [...this.#own(), ...beside].map(([name]) => name);
    const search = async (group: Pair[]): Promise<Hit | undefined> => {
      const [pair] = group;
      if (!before || !pair) return undefined;
      if (group.length === 1) {
        const view = await this.ask([...beside, pair]);
        return view && view.rows.length > 0 && !isSame(view, before) && fits(view) ? { pair, view } : undefined;
      }
      if (await this.#changeNothing(group, beside, before)) return undefined;
      const half = Math.floor(group.length / 2);
      return (await search(group.slice(0, half))) ?? search(group.slice(half));
    };
    const ranked = rankBy(
      candidates.filter(([name]) => !taken.includes(name)),
      ([name]) => this.#likelihood(name),
    );
    const hit = (await search(ranked.slice(0, 1))) ?? (await search(ranked.slice(1)));
    if (hit) this.hints.push(hit.pair[0]);
    return hit;
  }

  /** Where unknown names are ignored, one request rules out a whole group. */
  async #changeNothing(group: Pair[], beside: Pair[], before: View): Promise<boolean> {
    if (!this.ignoresUnknown || new Map(group).size < group.length) return false;
    const together = await this.ask([...beside, ...group]);
    return together !== undefined && isSame(together, before);
  }

  #likelihood(name: string): number {
    if (this.hints.includes(name)) return 2;
    return familyOf(name) && this.hints.some((hint) => familyOf(hint) === familyOf(name)) ? 1 : 0;
  }

  #maySend(): boolean {
    if (this.#http.requests < this.ceiling) return true;
    this.wasCutShort = true;
    return false;
  }

  #own(): Pair[] {
    return pairsIn(this.url, 'kept', 'secret');
  }

  #linkTo(path: string, pairs: Pair[], standing = [...this.standing]): string {
    const others = standing.filter(([name]) => !pairs.some(([each]) => each === name));
    return this.url.origin + path + formatQuery({ parameters: [] }, [...this.#own(), ...others, ...pairs]);
  }
}

import createFetchClient, { type Client } from 'openapi-fetch';
import { type List, list, type PageOptions } from './list.ts';
import { guardRedirects } from './redirects.ts';
import type { Extras } from './request.ts';
import type { ListRoute, Route, Scheme } from './routes.ts';
import { type CallOptions, type Connection, type ConnectionOptions, send } from './send.ts';
import type { Args } from './types.ts';

export type Call<I, Result> = (...args: Args<I, CallOptions>) => Promise<Result>;

/** What a generated client is assembled from. */
export interface Parts<Paths extends object> {
  http: Client<Paths>;
  call<I, Result>(route: Route): Call<I, Result>;
  list<I, Row, Body, Options = PageOptions>(route: ListRoute): List<I, Row, Body, Options>;
}

export function connect<Paths extends object>(
  { credentials = {}, retries = 5, cookies, bigints, ...options }: ConnectionOptions & { credentials?: object },
  schemes: Record<string, Scheme>,
  extras: Extras = {},
): Parts<Paths> {
  const keyHeaders = Object.values(schemes).flatMap((each) =>
    each.in === 'header' && each.name !== 'Authorization' ? each.name : [],
  );
  const fetch = guardRedirects(options.fetch ?? globalThis.fetch, keyHeaders);
  const http = createFetchClient<Paths>({ ...options, fetch, credentials: cookies });
  // The generated types have checked each call already, and here all operations are alike.
  const request = http.request as unknown as Connection['request'];
  const connection = { request, baseUrl: options.baseUrl, retries, schemes, secrets: credentials, bigints, ...extras };
  return {
    http,
    call: <I, Result>(route: Route) =>
      (async (input: object = {}, callOptions?: CallOptions) =>
        (await send(connection, route, input, callOptions)).body) as unknown as Call<I, Result>,
    list: (route) => list(connection, route),
  };
}

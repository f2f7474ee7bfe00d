import type { IncomingMessage, ServerResponse } from 'node:http';
import express, { type Express, type Request, type Response } from 'express';
import { cached } from '../contract/cached.ts';
import { optionsAssertion } from '../contract/validate-settings.ts';
import { routesOf } from './app.ts';
import { isForMock, pathOf } from './claims.ts';
import { type MockOptions, OPTION_SCHEMAS, prepareMock } from './start.ts';

export type MockMiddlewareOptions = Omit<MockOptions, 'port' | 'host'>;

export interface MockMiddleware {
  (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void;
  /** What is amiss in the contract or the data, though it did not stop the mock. */
  warnings: string[];
}

/** What a host that mounts middleware under a path leaves on a request. */
type Mounted = IncomingMessage & Partial<Pick<Request, 'originalUrl' | 'baseUrl'>>;

const { port: _port, host: _host, ...SCHEMAS } = OPTION_SCHEMAS;
const assertOptions = optionsAssertion('mockMiddleware', () => SCHEMAS, ['contract']);

/**
 * The mock as connect-style middleware. What is not its own, it passes on untouched.
 * @example
 * app.use('/api', await mockMiddleware({ contract: 'openapi.yaml' }));
 */
export async function mockMiddleware(options: MockMiddlewareOptions): Promise<MockMiddleware> {
  assertOptions(options);
  const { onIgnored = log, onError = log } = options;
  const { app, contract, warnings } = await prepareMock({ ...options, onIgnored, onError });
  const routes = routesOf(contract);
  const serve = inHost(app);
  const middleware = (request: Mounted, response: ServerResponse, next: (error?: unknown) => void): void => {
    const base = mountPathOf(request);
    if (!isForMock(request, routes, base)) next();
    else serve(Object.assign(request, { baseUrl: base }), response, next);
  };
  return Object.assign(middleware, { warnings });
}

function log({ message }: { message: string }): void {
  console.warn(`listwright: ${message}`);
}

/** Connect does not say what it has cut from the URL. */
function mountPathOf({ baseUrl, url = '/', originalUrl = url }: Mounted): string {
  if (baseUrl !== undefined) return baseUrl;
  const [whole = '', rest = ''] = [originalUrl, url].map((each) => pathOf(each).replace(/\/$/, ''));
  return whole.endsWith(rest) ? whole.slice(0, whole.length - rest.length) : '';
}

/**
 * An Express app swaps the prototypes of what it is given, which breaks HTTP/2 and hides a host's `trust proxy`.
 * So its methods are laid over the host's own, and a host that is Express keeps its settings.
 */
function inHost(app: Express): (request: IncomingMessage, response: ServerResponse, next: () => void) => void {
  const overlayOf = (methods: object): ((prototype: object) => object) =>
    cached((prototype: object) =>
      Object.create(prototype, {
        ...Object.getOwnPropertyDescriptors(methods),
        ...('app' in prototype ? {} : { app: { value: app } }),
      }),
    );
  const [forRequest, forResponse] = [overlayOf(express.request), overlayOf(express.response)];
  return (request, response, next) => {
    Object.setPrototypeOf(request, forRequest(Object.getPrototypeOf(request)));
    Object.setPrototypeOf(response, forResponse(Object.getPrototypeOf(response)));
    const authority = request.headers[':authority'];
    if (authority) request.headers.host ??= String(authority);
    app.router(Object.assign(request, { res: response }) as Request, response as Response, next);
  };
}

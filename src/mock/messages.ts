import { IncomingMessage, ServerResponse } from 'node:http';
import express, { type Express } from 'express';

// Express gives each request and response a new prototype, after which V8 runs all of Node's HTTP code on them
// without its optimisations. That costs more than the rest of a list request, so these are born with the right one.

class MockRequest extends IncomingMessage {}
class MockResponse<Request extends IncomingMessage> extends ServerResponse<Request> {}

/** What a server must be made with for a {@link quickApp} to gain anything. */
export const MESSAGE_CLASSES = { IncomingMessage: MockRequest, ServerResponse: MockResponse };

const configuredApp = (): Express => express().disable('x-powered-by').disable('etag');

// A server outlives its apps when it reloads, so they all share these prototypes, and the settings behind them.
const template = configuredApp();
const request: Express['request'] = Object.setPrototypeOf(MockRequest.prototype, template.request);
const response: Express['response'] = Object.setPrototypeOf(MockResponse.prototype, template.response);

/** Never mount it in another Express app, which would change the prototypes of every one. */
export function quickApp(): Express {
  return Object.assign(configuredApp(), { request, response });
}

import type { Request, RequestHandler, Response } from 'express';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { BadRequest, type Reply } from '../dialects/wire.ts';
import { answerList, type ListCall } from './answer-list.ts';
import { identify } from './credentials.ts';
import { Cursors } from './cursor.ts';
import { errorReply, HttpError } from './errors.ts';
import type { Authenticate, HandlerContext, ListHandler, OperationHandler } from './handlers.ts';
import { readHead, readJsonBody, send } from './http.ts';
import { negotiate } from './negotiate.ts';
import { Routes } from './routes.ts';
import { createValidator, type Validate } from './validation.ts';

export interface RouterOptions {
  /** Without it, every secured operation answers 401. */
  authenticate?: Authenticate;
  /** Signs cursors and feed tokens. Changing it invalidates those that clients hold. */
  cursorSecret?: string;
  /** Where clients reach the router, for next links. Defaults to what Express makes of the request (`trust proxy`). */
  publicUrl?: string;
  /** Hears of errors that became a 500. Defaults to `console.error`. */
  onError?: (error: unknown, request: Request) => void;
}

export interface Implementation {
  lists: ReadonlyMap<string, ListHandler>;
  others: ReadonlyMap<string, OperationHandler>;
  /** Stands in for the way that list requests are answered. */
  answer?: (call: ListCall) => Promise<Reply>;
}

/** Serves the operations of a contract, and passes on any other request untouched. */
export function contractRouter(
  contract: Contract,
  implementation: Implementation,
  options: RouterOptions,
): RequestHandler {
  const lists = new Map(contract.lists.map((list) => [list.id, list]));
  const operations = contract.operations.map((operation) => lists.get(operation.id) ?? operation);
  const routes = new Routes(operations);
  const validators = new Map(operations.map((operation) => [operation, createValidator(operation)]));
  const cursors = new Cursors(options.cursorSecret);

  async function respond(
    operation: Operation,
    validate: Validate,
    request: Request,
    response: Response,
  ): Promise<Reply> {
    const head = readHead(request, routes.parametersOf(operation, request.path));
    const principal = await identify(operation, head, request, options.authenticate);
    const wire = { ...head, body: operation.body ? await readJsonBody(request, response) : undefined };
    const context: HandlerContext = { params: await validate(wire), body: wire.body, principal, request };
    const list = lists.get(operation.id);
    if (!list) return answerOperation(operation, handlerOf(implementation.others, operation), context);
    const handler = handlerOf(implementation.lists, list);
    const answer = implementation.answer ?? answerList;
    const reply = await answer({
      operation: list,
      wire,
      url: publicUrlOf(request, options),
      cursors,
      fetchPage: async (query) => handler(query, context),
    });
    return negotiate(reply, list, request);
  }

  function toReply(error: unknown, operation: Operation | ListOperation, request: Request): Reply {
    const isExpected = error instanceof HttpError || error instanceof BadRequest;
    if (!isExpected) (options.onError ?? logError)(error, request);
    const format = 'errors' in operation ? operation.errors : contract.errors;
    return errorReply(isExpected ? error : new HttpError(500), format, operation);
  }

  return async (request, response, next) => {
    const operation = routes.find(request.method, request.path);
    const validate = operation && validators.get(operation);
    if (!operation || !validate) return next();
    const reply = await respond(operation, validate, request, response).catch((error) =>
      toReply(error, operation, request),
    );
    send(response, reply);
  };
}

function publicUrlOf(request: Request, { publicUrl }: RouterOptions): string {
  const base = publicUrl?.replace(/\/$/, '') ?? `${request.protocol}://${request.host}${request.baseUrl}`;
  return base + request.path;
}

/** Leaves out the request, which holds credentials. */
function logError(error: unknown): void {
  console.error(error);
}

function handlerOf<Handler>(handlers: ReadonlyMap<string, Handler>, { id }: Operation): Handler {
  const handler = handlers.get(id);
  if (!handler) throw new HttpError(501, `${id} is not implemented`);
  return handler;
}

async function answerOperation(
  { success }: Operation,
  handler: OperationHandler,
  context: HandlerContext,
): Promise<Reply> {
  const { status = success.status, headers = {}, body } = await handler(context);
  const isJson = success.content || typeof body === 'object';
  const type = isJson ? (success.content?.mediaType ?? 'application/json') : 'text/plain';
  const lowered = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
  return { status, headers: { 'content-type': type, ...Object.fromEntries(lowered) }, body };
}

import type { Request, RequestHandler, Response } from 'express';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { operationsOf } from '../contract/traits.ts';
import { toWire } from '../contract/wire/read.ts';
import { BadRequest, type Reply } from '../dialects/wire.ts';
import { answerList } from './answer-list.ts';
import { identify } from './credentials.ts';
import { Cursors } from './cursor.ts';
import { errorReply, HttpError } from './errors.ts';
import type { Authenticate, HandlerContext, ListHandler, OperationHandler } from './handlers.ts';
import { readHead, send } from './http.ts';
import type { ListCall } from './list-call.ts';
import { negotiate } from './negotiate.ts';
import { readBody } from './request.ts';
import { type Match, Routes } from './routes.ts';
import { createValidator, type Validate } from './validation.ts';
import { withoutWriteOnly } from './write-only.ts';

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
  /** Where operations are found beside their own paths. */
  prefixesOf?: (operation: Operation) => string[];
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
  const operations = operationsOf(contract);
  const routes = new Routes(operations, implementation.prefixesOf);
  const validators = new Map(operations.map((operation) => [operation, createValidator(operation)]));
  const cursors = new Cursors(options.cursorSecret);

  async function respond(
    { operation, parameters }: Match<Operation>,
    validate: Validate,
    request: Request,
    response: Response,
  ): Promise<Reply> {
    const head = readHead(request, parameters);
    const principal = await identify(operation, head, request, options.authenticate);
    const body = await readBody(operation, head, request, response);
    const context: HandlerContext = { params: await validate(head, body), body, principal, request };
    const list = lists.get(operation.id);
    if (!list) return answerOperation(operation, handlerOf(implementation.others, operation), context);
    const handler = handlerOf(implementation.lists, list);
    const answer = implementation.answer ?? answerList;
    const reply = await answer({
      operation: list,
      wire: { ...toWire(head, list.parameters), body },
      url: publicUrlOf(request, options),
      cursors,
      fetchPage: async (query) => handler(query, context),
    });
    return negotiate(withoutWriteOnly(reply, list), list, request);
  }

  function toReply(error: unknown, operation: Operation | ListOperation, request: Request): Reply {
    const isExpected = error instanceof HttpError || error instanceof BadRequest;
    if (!isExpected) (options.onError ?? logError)(error, request);
    const format = 'errors' in operation ? operation.errors : contract.errors;
    return errorReply(isExpected ? error : new HttpError(500), format, operation);
  }

  return async (request, response, next) => {
    const match = routes.match(request);
    const validate = match && validators.get(match.operation);
    if (!match || !validate) return next();
    const reply = await respond(match, validate, request, response).catch((error) =>
      toReply(error, match.operation, request),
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
  operation: Operation,
  handler: OperationHandler,
  context: HandlerContext,
): Promise<Reply> {
  const { success } = operation;
  const { status = success.status, headers = {}, body } = await handler(context);
  const isJson = success.content || typeof body === 'object';
  const type = isJson ? (success.content?.mediaType ?? 'application/json') : 'text/plain';
  const lowered = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
  return withoutWriteOnly(
    { status, headers: { 'content-type': type, ...Object.fromEntries(lowered) }, body },
    operation,
  );
}

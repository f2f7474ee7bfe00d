import type { Request, RequestHandler, Response } from 'express';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { operationsOf } from '../contract/traits.ts';
import { decodeRequest } from '../dialects/request.ts';
import { BadRequest, type Reply, type Wire } from '../dialects/wire.ts';
import { answerList } from './answer-list.ts';
import { replyOf } from './answer-operation.ts';
import { identify, withChallenge } from './credentials.ts';
import { Cursors } from './cursor.ts';
import { HttpError } from './errors.ts';
import type { UploadLimits, UrlOfFile } from './forms/uploads.ts';
import type { Authenticate, HandlerContext, ListHandler, OperationHandler } from './handlers.ts';
import { readHead, send } from './http.ts';
import { createInputReader } from './input.ts';
import { InvalidRequest } from './invalid-request.ts';
import type { ListCall } from './list-call.ts';
import { publicUrlOf, wireOf } from './list-call.ts';
import { negotiate } from './negotiate.ts';
import { refusalOf } from './refusal.ts';
import { assertDocumented } from './response-validation.ts';
import { type Match, Routes } from './routes.ts';
import { isStreamed, sendStream } from './streams.ts';
import { withoutWriteOnly } from './write-only.ts';

export interface RouterOptions<Principal = unknown> {
  /** Without it, every secured operation answers 401. */
  authenticate?: Authenticate<Principal>;
  /** Signs cursors and feed tokens. Changing it invalidates those that clients hold. */
  cursorSecret?: string;
  /** Where clients reach the router, for next links. Defaults to what Express makes of the request (`trust proxy`). */
  publicUrl?: string;
  /** Hears of errors that became a 500. Defaults to `console.error`. */
  onError?: (error: unknown, request: Request) => void;
  /** Reads multipart bodies within these limits, which generated stubs do by default. `false` leaves them on the request. */
  uploads?: UploadLimits | false;
  /** For development and tests: what a handler returns against the contract becomes a 500, and `onError` hears why. */
  validateResponses?: boolean;
}

export interface Implementation {
  lists: ReadonlyMap<string, ListHandler>;
  others: ReadonlyMap<string, OperationHandler>;
  /** Where operations are found beside their own paths. */
  prefixesOf?: (operation: Operation) => string[];
  urlOfFile?: UrlOfFile;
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
  const readInput = createInputReader(contract.document, options.uploads, implementation.urlOfFile);
  const onError = options.onError ?? logError;
  const cursors = new Cursors(options.cursorSecret);

  async function respond(
    { operation, parameters }: Match<Operation>,
    request: Request,
    response: Response,
  ): Promise<Reply> {
    const head = readHead(request, parameters);
    const principal = await identify(operation, head, request, options.authenticate);
    const list = lists.get(operation.id);
    const { params, body } = await readInput(operation, head, request, response).catch((error) => {
      throw list && error instanceof InvalidRequest
        ? withListProblems(error, wireOf(list, head, request.body), list)
        : error;
    });
    const context: HandlerContext = { params, body, principal, request };
    if (!list)
      return checked(replyOf(operation, await handlerOf(implementation.others, operation)(context)), operation);
    const handler = handlerOf(implementation.lists, list);
    const answer = implementation.answer ?? answerList;
    const reply = await answer({
      operation: list,
      wire: wireOf(list, head, body),
      url: publicUrlOf(request, options.publicUrl),
      cursors,
      fetchPage: async (query) => handler(query, context),
    });
    return negotiate(await checked(withoutWriteOnly(reply, list), list), list, request);
  }

  async function checked(reply: Reply, operation: Operation): Promise<Reply> {
    if (options.validateResponses) await assertDocumented(reply, operation);
    return reply;
  }

  function toReply(error: unknown, operation: Operation | ListOperation, request: Request): Reply {
    const isExpected = error instanceof HttpError || error instanceof BadRequest;
    if (!isExpected) onError(error, request);
    return refusalOf(isExpected ? error : new HttpError(500), contract, operation);
  }

  return async (request, response, next) => {
    const match = routes.match(request);
    if (!match) return next();
    const { operation } = match;
    const answer = await respond(match, request, response).catch((error) => toReply(error, operation, request));
    const reply = withChallenge(answer, operation, contract);
    if (isStreamed(reply.body)) await sendStream(response, reply, reply.body).catch((error) => onError(error, request));
    else send(response, reply);
  };
}

/** Paging, sort and filters are judged apart from the schemas, and the client should hear of both at once. */
function withListProblems(refusal: BadRequest, wire: Wire, list: ListOperation): BadRequest {
  try {
    decodeRequest(wire, list);
    return refusal;
  } catch (error) {
    return error instanceof BadRequest ? refusal.and(error) : refusal;
  }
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

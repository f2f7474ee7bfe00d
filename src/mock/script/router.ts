import type { RequestHandler } from 'express';
import { ListwrightError, messageOf } from '../../contract/errors.ts';
import type { Contract, ListOperation, Operation } from '../../contract/model.ts';
import { operationsOf } from '../../contract/traits.ts';
import { BadRequest, type Reply } from '../../dialects/wire.ts';
import { formatJson } from '../../protocol/json.ts';
import { asObject, isObject } from '../../query/json.ts';
import { show } from '../../query/text.ts';
import { replyOf } from '../../server/answer-operation.ts';
import { HttpError } from '../../server/errors.ts';
import type { OperationHandler, OperationResult } from '../../server/handlers.ts';
import { readHead } from '../../server/http.ts';
import { negotiate } from '../../server/negotiate.ts';
import { contractRouter } from '../../server/router.ts';
import type { Routes } from '../../server/routes.ts';
import { isBytes } from '../../server/streams.ts';
import type { Database } from '../database.ts';
import { isFinalStatus, problemInHead } from '../response-head.ts';
import { prefersStatic } from '../static.ts';
import type { Script } from './load.ts';
import { type Defaults, type OwnAnswer, ownAnswer } from './own-answer.ts';
import { scriptRows } from './rows.ts';
import type { MockContext, MockHandler } from './types.ts';

export interface ScriptParts extends Defaults {
  script: Script;
  database: Database;
  routes: Routes<Operation>;
  onError?: (error: ListwrightError) => void;
}

const RESULT_FIELDS = ['status', 'headers', 'body'];

/** Answers the operations that the user has written handlers for, and passes on the rest. */
export function scriptRouter(contract: Contract, parts: ScriptParts): RequestHandler {
  const { script, routes, implementation } = parts;
  const operations = operationsOf(contract);
  const others = new Map(
    operations.flatMap((operation) => {
      const handler = script.handlers.get(operation.id);
      return handler ? [[operation.id, adapt(handler, operation, parts)]] : [];
    }),
  );
  // A scripted list returns a whole response, so the router is to call it as it calls any other operation.
  const router = contractRouter(
    { ...contract, operations, lists: [] },
    { lists: new Map(), others, prefixesOf: implementation.prefixesOf, urlOfFile: implementation.urlOfFile },
    { authenticate: () => true, uploads: {} },
  );
  return (request, response, next) => {
    const operation = routes.match(request)?.operation;
    return operation && others.has(operation.id) && !prefersStatic(request) ? router(request, response, next) : next();
  };
}

function adapt(handler: MockHandler, operation: Operation | ListOperation, parts: ScriptParts): OperationHandler {
  const rows = scriptRows(parts.database);
  return async (context) => {
    const { params, body, request } = context;
    const head = readHead(request, parts.routes.match(request)?.parameters ?? {});
    const own = ownAnswer(operation, { head, context }, parts);
    // A handler that has asked for the answer and returns nothing must not make the mock write twice.
    let asked: Promise<Reply> | undefined;
    const answer: OwnAnswer = (options) => {
      asked = own(options);
      // Nor may one that does not await it end the process.
      asked.catch(() => undefined);
      return asked;
    };
    try {
      const returned = await handler({ params, body, request, rows, answer } as MockContext);
      const result = checked(returned === undefined ? await (asked ?? own()) : returned);
      return 'paging' in operation ? await negotiate(replyOf(operation, result), operation, request) : result;
    } catch (error) {
      throw refusalFor(error, operation, parts);
    }
  };
}

function checked(result: unknown): OperationResult {
  const isPlain = isObject(result) && Object.prototype.toString.call(result) === '[object Object]';
  const stray = isPlain ? Object.keys(result).find((name) => !RESULT_FIELDS.includes(name)) : undefined;
  if (!isPlain || stray !== undefined) {
    const found =
      stray === undefined
        ? `a value of the type ${Object.prototype.toString.call(result).slice(8, -1)}`
        : `an object with ${show(stray)}`;
    throw new Error(`it must return { status, headers, body } or nothing, and returned ${found}`);
  }
  const problem = problemInHead(result);
  if (problem) throw new Error(problem);
  // A body that cannot be written, such as a circular one, is the handler's fault too.
  if (!isBytes(result.body)) formatJson(result.body);
  return result;
}

function refusalFor(error: unknown, { id }: Operation, { script, onError }: ScriptParts): HttpError | BadRequest {
  if (error instanceof BadRequest) return error;
  // By name, since the module may import another copy of the package than the one that runs it.
  const { name, status } = asObject(error);
  if (name === 'HttpError' && isFinalStatus(status)) return new HttpError(status, messageOf(error));
  const failure = new ListwrightError(`The handler of ${id} failed${script.placeOf(error)}: ${messageOf(error)}`);
  failure.cause = error;
  onError?.(failure);
  return new HttpError(500, failure.message);
}

import { isJsonType } from '../../contract/media-types.ts';
import type { ListOperation, Operation } from '../../contract/model.ts';
import type { RawRequest } from '../../contract/wire/read.ts';
import { decodeRequest } from '../../dialects/request.ts';
import type { Reply } from '../../dialects/wire.ts';
import { parseJson } from '../../protocol/json.ts';
import type { JsonObject } from '../../query/json.ts';
import { answerList } from '../../server/answer-list.ts';
import { replyOf } from '../../server/answer-operation.ts';
import { Cursors } from '../../server/cursor.ts';
import { urlencodedOf } from '../../server/forms/media.ts';
import type { HandlerContext } from '../../server/handlers.ts';
import { createInputReader } from '../../server/input.ts';
import type { ListCall } from '../../server/list-call.ts';
import { publicUrlOf, wireOf } from '../../server/list-call.ts';
import { MemoryStore } from '../../server/memory-store.ts';
import type { Implementation } from '../../server/router.ts';
import { withFormBody } from '../backend/forms.ts';
import type { LazyPrism, Veto } from '../static.ts';
import { asStored } from './rows.ts';
import type { AnswerOptions } from './types.ts';

/** What answers when no script does. */
export interface Defaults {
  document: JsonObject;
  implementation: Implementation;
  prism: LazyPrism;
  veto?: Veto;
}

export interface Exchange {
  head: RawRequest;
  context: HandlerContext;
}

export type OwnAnswer = (options?: AnswerOptions) => Promise<Reply>;

/** @throws BadRequest if a list's paging, sort or filters are wrong, so that no handler runs for such a request. */
export function ownAnswer(operation: Operation | ListOperation, exchange: Exchange, defaults: Defaults): OwnAnswer {
  if ('paging' in operation) return listAnswer(operation, exchange, defaults.implementation);
  const handler = defaults.implementation.others.get(operation.id);
  return async ({ rows } = {}) => {
    if (rows)
      throw new Error(`answer() takes rows only in a list. Give ${operation.id} an x-list, or return them as { body }`);
    const context = handler && (await withForm(operation, exchange, defaults.document));
    if (handler && context) return structuredClone(replyOf(operation, await handler(context)));
    defaults.veto?.(operation, exchange.context.params.path);
    return withParsedBody(await (await defaults.prism()).answer(operation, exchange.head, undefined, false));
  };
}

/** A URL-encoded body with no JSON beside it is left for the script. If that has taken it, there is nothing to store. */
async function withForm(
  operation: Operation,
  { head, context }: Exchange,
  document: JsonObject,
): Promise<HandlerContext | undefined> {
  const { request, body } = context;
  if (operation.body || body !== undefined || !urlencodedOf(operation, document)) return context;
  if (!request.res || (request.readableEnded && request.body === undefined)) return undefined;
  const readInput = createInputReader(document);
  return { ...context, ...(await readInput(withFormBody(operation, document), head, request, request.res)) };
}

function listAnswer(list: ListOperation, { head, context }: Exchange, implementation: Implementation): OwnAnswer {
  const wire = wireOf(list, head, context.body);
  decodeRequest(wire, list);
  const { lists, answer = answerList } = implementation;
  return async ({ rows } = {}) => {
    const chosen = rows && new MemoryStore(rows.map(asStored));
    const fetchPage: ListCall['fetchPage'] = async (query) => ({
      rows: [],
      // It also makes the envelope, and refuses a missing parent.
      ...(await lists.get(list.id)?.(query, context)),
      ...chosen?.list(query),
    });
    const url = publicUrlOf(context.request);
    return structuredClone(await answer({ operation: list, wire, url, cursors: new Cursors(), fetchPage }));
  };
}

function withParsedBody(reply: Reply): Reply {
  if (!Buffer.isBuffer(reply.body)) return reply;
  const text = reply.body.toString();
  return { ...reply, body: isJsonType(reply.headers['content-type']) ? parseJson(text) : text };
}

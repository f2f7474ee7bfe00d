import type { RequestHandler, Response } from 'express';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { settingsValidator } from '../contract/validate-settings.ts';
import type { Reply } from '../dialects/wire.ts';
import type { JsonObject } from '../query/json.ts';
import { withChallenge } from '../server/credentials.ts';
import { HttpError } from '../server/errors.ts';
import { send } from '../server/http.ts';
import { refusalOf } from '../server/refusal.ts';
import type { Routes } from '../server/routes.ts';
import { noSuchOperation } from './lookup.ts';
import { problemInHead } from './response-head.ts';

const MAX_DELAY = 3_600_000;

/** What is to happen to the next requests to an operation. */
interface Mishap {
  times: number;
  delay?: number;
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

const validate = settingsValidator(
  () => ({
    type: 'object',
    properties: {
      times: { type: 'integer', minimum: 1 },
      delay: { type: 'integer', minimum: 0, maximum: MAX_DELAY },
      status: { type: 'integer', minimum: 200, maximum: 599 },
      headers: { type: 'object' },
      body: {},
    },
    additionalProperties: false,
  }),
  'The body',
);

const FRAMING_HEADER = /^(content-length|transfer-encoding|trailer)$/i;

/** The failures and delays that the control API has ordered, in a queue for each operation. */
export class Mishaps {
  readonly #contract: Contract;
  readonly #routes: Routes<Operation>;
  readonly #queues = new Map<string, Mishap[]>();

  constructor(contract: Contract, routes: Routes<Operation>) {
    this.#contract = contract;
    this.#routes = routes;
  }

  /** @throws HttpError */
  add(id: string, fields: JsonObject): void {
    const ids = this.#contract.operations.map((operation) => operation.id);
    if (!ids.includes(id)) throw new HttpError(404, noSuchOperation(id, ids));
    const problem = validate(fields, [])[0]?.message ?? problemInHead(fields) ?? problemInWhole(fields);
    if (problem) throw new HttpError(400, problem);
    this.#queues.set(id, [...(this.#queues.get(id) ?? []), { times: 1, ...fields }]);
  }

  clear(): void {
    this.#queues.clear();
  }

  /** Wraps the handler, so that while nothing is ordered a request passes through no further layer. */
  before(handler: RequestHandler): RequestHandler {
    return (request, response, next) => {
      const operation = this.#queues.size > 0 ? this.#routes.match(request)?.operation : undefined;
      const mishap = operation && this.#take(operation.id);
      if (!operation || !mishap) return handler(request, response, next);
      const { delay = 0, status } = mishap;
      return pause(delay, response).then(() =>
        status === undefined
          ? handler(request, response, next)
          : send(response, this.#reply(operation, status, mishap)),
      );
    };
  }

  #take(id: string): Mishap | undefined {
    const queue = this.#queues.get(id) ?? [];
    const [mishap] = queue;
    if (mishap && --mishap.times === 0) queue.shift();
    if (queue.length === 0) this.#queues.delete(id);
    return mishap;
  }

  #reply(operation: Operation | ListOperation, status: number, { headers = {}, body }: Mishap): Reply {
    const contract = this.#contract;
    const usual = refusalOf(new HttpError(status), contract, operation);
    const own = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
    const reply = {
      status,
      headers: { ...usual.headers, ...Object.fromEntries(own) },
      body: body === undefined ? usual.body : body,
    };
    return withChallenge(reply, operation, contract);
  }
}

function problemInWhole({ status, delay, headers, body }: Partial<Mishap>): string | undefined {
  const framing = Object.keys(headers ?? {}).find((name) => FRAMING_HEADER.test(name));
  if (framing) return `The mock writes ${framing} itself.`;
  if (status !== undefined) return undefined;
  if (headers !== undefined || body !== undefined) return 'A body or headers need a status.';
  return delay === undefined ? 'Give a status to fail with, a delay in milliseconds, or both.' : undefined;
}

/** Never ends if the client leaves first. */
export function pause(milliseconds: number, response: Response): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    response.once('close', () => clearTimeout(timer));
  });
}

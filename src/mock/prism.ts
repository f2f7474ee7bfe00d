import { createLogger } from '@stoplight/prism-core';
import {
  createInstance,
  getHttpOperationsFromSpec,
  type IHttpConfig,
  type IHttpRequest,
  type IHttpResponse,
  ProblemJsonError,
  UNPROCESSABLE_ENTITY,
} from '@stoplight/prism-http';
import { getHttpConfigFromRequest } from '@stoplight/prism-http-server/dist/getHttpConfigFromRequest.js';
import { serialize } from '@stoplight/prism-http-server/dist/serialize.js';
import { messageOf } from '../contract/errors.ts';
import type { Operation } from '../contract/model.ts';
import { responseFor } from '../contract/operations.ts';
import { decodeForm, type RawRequest } from '../contract/wire/read.ts';
import type { Reply } from '../dialects/wire.ts';
import { isDefined } from '../query/collections.ts';
import { asObject, type JsonObject } from '../query/json.ts';
import { HttpError } from '../server/errors.ts';
import { withoutWriteOnly } from '../server/write-only.ts';
import { EXCERPT_METHOD, EXCERPT_PATH, excerpt } from './excerpt.ts';
import { isLegalHeader } from './response-head.ts';

type Resources = Awaited<ReturnType<typeof getHttpOperationsFromSpec>>;

const CONFIG: IHttpConfig = {
  checkSecurity: true,
  validateRequest: true,
  validateResponse: false,
  errors: false,
  isProxy: false,
  upstreamProxy: undefined,
  mock: { dynamic: false },
};

/** A made-up value for one of these would break the response itself. */
const TRANSPORT_HEADER = /^(access-control-.*|content-(length|encoding)|transfer-encoding|connection|trailer)$/;

/** Answers with a contract's examples, as Prism's own server would, but in this process. */
export class Prism {
  readonly #document: JsonObject;
  readonly #resources = new Map<Operation, Promise<Resources>>();
  readonly #instance = createInstance(CONFIG, { logger: createLogger('prism', { level: 'silent' }) });

  constructor(document: JsonObject) {
    this.#document = document;
  }

  /**
   * `judgesBody` is for a body that the caller has not judged itself.
   * @throws HttpError where Prism can make nothing of the request or the operation.
   */
  async answer(operation: Operation, head: RawRequest, body: string | undefined, judgesBody: boolean): Promise<Reply> {
    const request = toRequest(head, body);
    try {
      return await this.#ask(operation, request, { ...CONFIG, validateRequest: judgesBody });
    } catch (error) {
      if (error instanceof ProblemJsonError && error.status < 500) return problemReply(error);
      const reason = asObject(error).detail || messageOf(error);
      const isMalformed = !(error instanceof ProblemJsonError) && (await this.#worksWithout(operation, request));
      if (isMalformed) throw new HttpError(400, `Prism cannot answer this request: ${reason}`);
      throw new HttpError(500, `Prism cannot mock ${operation.method} ${operation.path} from this contract: ${reason}`);
    }
  }

  /** Prism throws alike for a flawed document and a malformed header or body. Leaving those out tells which it was. */
  async #worksWithout(operation: Operation, { method, url, headers }: IHttpRequest): Promise<boolean> {
    const bare = { method, url, headers: { prefer: headers?.prefer ?? '' } };
    return this.#ask(operation, bare, { ...CONFIG, checkSecurity: false, validateRequest: false }).then(
      () => true,
      () => false,
    );
  }

  async #ask(operation: Operation, request: IHttpRequest, config: IHttpConfig): Promise<Reply> {
    const resources = this.#resources.get(operation) ?? getHttpOperationsFromSpec(excerpt(this.#document, operation));
    this.#resources.set(operation, resources);
    const result = await this.#instance.request(request, await resources, { ...config, mock: preferences(request) })();
    if (result._tag === 'Left') throw result.left;
    return toReply(result.right.output, operation);
  }
}

function preferences(request: IHttpRequest): IHttpConfig['mock'] {
  const parsed = getHttpConfigFromRequest(request);
  if (parsed._tag === 'Left') throw parsed.left;
  const { code = 200, dynamic = false } = parsed.right;
  if (code < 200) throw ProblemJsonError.fromTemplate(UNPROCESSABLE_ENTITY, `No final response has the code ${code}`);
  return { ...parsed.right, dynamic };
}

function toRequest({ query, headers }: RawRequest, body: string | undefined): IHttpRequest {
  // The query may hold an API key.
  const url = { path: EXCERPT_PATH, query: Object.fromEntries(query.map(([name, raw]) => [name, decodeForm(raw)])) };
  return { method: EXCERPT_METHOD, url, headers, body };
}

function toReply({ statusCode, headers: mocked, body }: IHttpResponse, operation: Operation): Reply {
  const headers = sendable(mocked);
  // Prism takes "any media type" for plain text, and then cannot write an object.
  const isAnyType = responseFor(operation, statusCode)?.mediaTypes.join() === '*/*';
  if (isAnyType && typeof body !== 'string') headers['content-type'] = 'application/json';
  const shown = withoutWriteOnly({ status: statusCode, headers, body }, operation).body;
  const text = shown === undefined ? undefined : serialize(shown, headers['content-type']);
  return { status: statusCode, headers, body: text === undefined ? undefined : Buffer.from(text) };
}

function problemReply(error: ProblemJsonError): Reply {
  const headers = { ...sendable(asObject(error.additional).headers), 'content-type': 'application/problem+json' };
  return { status: error.status, headers, body: ProblemJsonError.toProblemJson(error) };
}

function sendable(headers: unknown): Reply['headers'] {
  const entries = Object.entries(asObject(headers))
    .filter(([, value]) => isDefined(value))
    .map(([name, value]) => [name.toLowerCase(), String(value)] as const);
  return Object.fromEntries(
    entries.filter(([name, value]) => !TRANSPORT_HEADER.test(name) && isLegalHeader(name, value)),
  );
}

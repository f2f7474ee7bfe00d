import { type ParsedUrlQueryInput, stringify } from 'node:querystring';
import express, { type Request, type RequestHandler, type Response } from 'express';
import { cached } from '../contract/cached.ts';
import { isJsonType } from '../contract/media-types.ts';
import type { Contract, ErrorFormat, Operation } from '../contract/model.ts';
import type { RawRequest } from '../contract/wire/read.ts';
import { BadRequest, type Reply } from '../dialects/wire.ts';
import { formatJson, parseJson } from '../protocol/json.ts';
import type { JsonObject } from '../query/json.ts';
import { readHead, send } from '../server/http.ts';
import { refusalOf } from '../server/refusal.ts';
import { forHandler, readParams } from '../server/request.ts';
import type { Routes } from '../server/routes.ts';
import { createValidator } from '../server/validation.ts';
import type { Prism } from './prism.ts';

const parseText = express.text({ limit: '10mb', type: () => true });

/** A JSON body is ours to judge. Any other stays text, for Prism. */
interface Body {
  json?: unknown;
  text?: string;
}

const validatorOf = cached(createValidator);
const headValidatorOf = cached((operation: Operation) => createValidator({ ...operation, body: undefined }));

/** Whether the request asks Prism for a particular response. */
export function prefersStatic(request: Request): boolean {
  return /(^|[,;])\s*((code|example)\s*=|dynamic\s*=\s*"?true)/i.test(request.get('prefer') ?? '');
}

/** @throws HttpError if the rows say that a request cannot succeed */
export type Veto = (operation: Operation, path: JsonObject) => void;

export type LazyPrism = () => Promise<Prism>;

/** Importing takes most of a second, which a mock that only serves rows should not pay. */
export function lazyPrism({ document }: Contract): LazyPrism {
  let prism: Promise<Prism> | undefined;
  return () => {
    prism ??= import('./prism.ts').then(({ Prism }) => new Prism(document));
    return prism;
  };
}

/** Has Prism answer any operation of the contract, and passes on other requests. */
export function staticRouter(
  contract: Contract,
  routes: Routes<Operation>,
  prism: LazyPrism,
  veto?: Veto,
): RequestHandler {
  return async (request, response, next) => {
    const match = routes.match(request);
    if (!match) return next();
    const { operation } = match;
    const head = readHead(request, match.parameters);
    const body = await readBody(operation, request, response);
    const reply: Reply = await (await prism()).answer(operation, head, body.text, body.json === undefined);
    const complaint = reply.status === 401 ? undefined : await complaintAbout(operation, head, body);
    if (!complaint && reply.status < 300 && !prefersStatic(request))
      veto?.(operation, readParams(operation, operation.parameters, head).path);
    send(response, complaint ? refusalOf(complaint, contract, operation, asPrismRefuses(operation, contract)) : reply);
  };
}

/** What Prism answers keeps Prism's status, which is 422 where the stubs would fall back on 400. */
function asPrismRefuses({ responses }: Operation, { errors }: Contract): ErrorFormat {
  return { ...errors, status: responses.has('400') && !responses.has('422') ? 400 : 422 };
}

/** Requests are judged as the stubs judge them, and not by Prism's own idea of styles and schemas. */
async function complaintAbout(
  operation: Operation,
  head: RawRequest,
  { json, text }: Body,
): Promise<BadRequest | undefined> {
  const validate = text === undefined ? validatorOf(operation) : headValidatorOf(operation);
  try {
    await validate(head, operation.body && forHandler(json, operation.body.schema));
    return undefined;
  } catch (error) {
    if (error instanceof BadRequest) return error;
    throw error;
  }
}

async function readBody({ body }: Operation, request: Request, response: Response): Promise<Body> {
  const error = await new Promise((resolve) => parseText(request, response, resolve));
  if (error) throw error;
  if (!request.body) return {};
  const isJson = isJsonType(request.get('content-type'));
  const text = textOf(request.body, isJson);
  if (!body || !isJson) return { text };
  try {
    return { json: parseJson(text) };
  } catch {
    throw new BadRequest('the body', 'is not valid JSON');
  }
}

/** Where the mock is middleware, a parser of the host app may have read the body already. */
function textOf(body: unknown, isJson: boolean): string {
  if (typeof body === 'string' || Buffer.isBuffer(body)) return String(body);
  return isJson ? formatJson(body) : stringify(body as ParsedUrlQueryInput);
}

import express, { type Request, type RequestHandler, type Response } from 'express';
import type { Contract, Operation } from '../contract/model.ts';
import { BadRequest } from '../dialects/wire.ts';
import { readHead, send } from '../server/http.ts';
import type { Routes } from '../server/routes.ts';
import type { Prism } from './prism.ts';

const parseText = express.text({ limit: '10mb', type: () => true });

/** Whether the request asks Prism for a particular response. */
export function prefersStatic(request: Request): boolean {
  return /(^|[,;])\s*((code|example)\s*=|dynamic\s*=\s*"?true)/i.test(request.get('prefer') ?? '');
}

/** Has Prism answer any operation of the contract, and passes on other requests. */
export function staticRouter({ document }: Contract, routes: Routes<Operation>): RequestHandler {
  let prism: Promise<Prism> | undefined;
  return async (request, response, next) => {
    const operation = routes.find(request.method, request.path);
    if (!operation) return next();
    const head = readHead(request, routes.parametersOf(operation, request.path));
    const body = await readBody(request, response);
    // Importing takes most of a second, which a mock that only serves rows should not pay.
    prism ??= import('./prism.ts').then(({ Prism }) => new Prism(document));
    send(response, await (await prism).answer(operation, { ...head, body }));
  };
}

/** Prism takes JSON parsed, and anything else as text. */
async function readBody(request: Request, response: Response): Promise<unknown> {
  const error = await new Promise((resolve) => parseText(request, response, resolve));
  if (error) throw error;
  if (!request.body) return undefined;
  try {
    return request.is(['json', '+json']) ? JSON.parse(request.body) : request.body;
  } catch {
    throw new BadRequest('the body', 'is not valid JSON');
  }
}

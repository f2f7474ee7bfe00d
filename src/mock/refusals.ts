import type { ErrorRequestHandler, RequestHandler } from 'express';
import { messageOf } from '../contract/errors.ts';
import type { Contract, Operation } from '../contract/model.ts';
import { BadRequest } from '../dialects/wire.ts';
import { unique } from '../query/collections.ts';
import { asObject } from '../query/json.ts';
import { HttpError } from '../server/errors.ts';
import { send } from '../server/http.ts';
import { refusalOf } from '../server/refusal.ts';
import type { Routes } from '../server/routes.ts';
import { CONTROL_PATH } from './control.ts';

export function refuseWith(status: number, detail: string): RequestHandler {
  return (_request, _response, next) => next(new HttpError(status, detail));
}

/** Next links are made from the Host header. https://www.rfc-editor.org/rfc/rfc9112#section-3.2 */
export const refuseBadHost: RequestHandler = ({ headers }, _response, next) => {
  const isUsable = URL.canParse(`http://${headers.host ?? ''}`);
  next(isUsable ? undefined : new HttpError(400, 'The Host header is missing or malformed'));
};

export function refuseUnknown(routes: Routes<Operation>): RequestHandler {
  return ({ method, path }, response) => {
    const allowed = unique(routes.methodsAt(path)).join(', ');
    const hint = path.indexOf(CONTROL_PATH) > 0 ? `. The control API is at ${CONTROL_PATH}, outside the base path` : '';
    if (!allowed) throw new HttpError(404, `The contract has no ${method} ${path}${hint}`);
    response.set('allow', allowed);
    throw new HttpError(405, `The contract has no ${method} ${path}, only ${allowed}`);
  };
}

/** Stands in for Express's own handler, which answers with a stack trace. */
export function answerError(contract: Contract): ErrorRequestHandler {
  return (error: unknown, _request, response, _next) => {
    if (response.headersSent) response.destroy();
    else send(response, refusalOf(explain(error), contract));
  };
}

function explain(error: unknown): HttpError | BadRequest {
  if (error instanceof HttpError || error instanceof BadRequest) return error;
  // Express and its body parsers mark what is the client's fault.
  const status = Number(asObject(error).status);
  return new HttpError(status >= 400 && status < 500 ? status : 500, messageOf(error));
}

import express, { type Express, type RequestHandler } from 'express';
import type { Contract } from '../contract/model.ts';
import { answerList } from '../server/answer-list.ts';
import { errorReply, HttpError } from '../server/errors.ts';
import { send } from '../server/http.ts';
import { contractRouter } from '../server/router.ts';
import { CONTROL_PATH, controlRouter } from './control.ts';
import { Database, type DatabaseOptions } from './database.ts';
import type { Answer, Fault } from './faults/fault.ts';
import { findFault } from './faults/index.ts';
import { mockHandlers } from './handlers.ts';

export interface AppOptions extends DatabaseOptions {
  fault?: string;
}

export function createApp(contract: Contract, options: AppOptions): Express {
  const fault = options.fault === undefined ? undefined : findFault(options.fault, contract);
  const database = new Database(contract, { ...options, rows: options.rows ?? fault?.rows }, fault);
  const app = express().disable('x-powered-by').disable('etag');
  app.use(CONTROL_PATH, controlRouter(database));
  app.use(rowRouter(contract, database, fault));
  app.use((request, response) => {
    send(
      response,
      errorReply(new HttpError(404, `The contract has no ${request.method} ${request.path}`), contract.errors),
    );
  });
  return app;
}

function rowRouter(contract: Contract, database: Database, fault: Fault | undefined): RequestHandler {
  const faulty = new Set(contract.lists.filter((list) => fault?.occursIn(list)).map(({ id }) => id));
  const lists = contract.lists.map((list) => (faulty.has(list.id) && fault?.misread ? fault.misread(list) : list));
  const answer: Answer = (call) =>
    faulty.has(call.operation.id) && fault?.answer ? fault.answer(call) : answerList(call);
  return contractRouter(
    { ...contract, lists },
    { ...mockHandlers(contract, database), answer },
    { authenticate: () => true },
  );
}

import express, { type Express } from 'express';
import type { Contract } from '../contract/model.ts';
import { errorReply, HttpError } from '../server/errors.ts';
import { send } from '../server/http.ts';
import { contractRouter } from '../server/router.ts';
import { Database, type DatabaseOptions } from './database.ts';
import { mockHandlers } from './handlers.ts';

export function createApp(contract: Contract, options: DatabaseOptions): Express {
  const database = new Database(contract, options);
  const app = express().disable('x-powered-by').disable('etag');
  app.use(contractRouter(contract, mockHandlers(contract, database), { authenticate: () => true }));
  app.use((request, response) => {
    send(
      response,
      errorReply(new HttpError(404, `The contract has no ${request.method} ${request.path}`), contract.errors),
    );
  });
  return app;
}

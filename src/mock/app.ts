import type { Express } from 'express';
import express, { type Request, type RequestHandler } from 'express';
import { ListwrightError } from '../contract/errors.ts';
import type { Contract, Operation } from '../contract/model.ts';
import { isInRequest } from '../contract/security.ts';
import { readServers } from '../contract/servers.ts';
import { operationsOf } from '../contract/traits.ts';
import { unique } from '../query/collections.ts';
import { answerList } from '../server/answer-list.ts';
import { contractRouter } from '../server/router.ts';
import { ownPrefix, Routes } from '../server/routes.ts';
import { CONTROL_PATH, type ControlOptions, controlRouter } from './control.ts';
import { allowAnyOrigin } from './cors.ts';
import { Database, type DatabaseOptions } from './database.ts';
import { docsRouter } from './docs.ts';
import type { Answer, Fault } from './faults/fault.ts';
import { findFault } from './faults/index.ts';
import { mockHandlers, parentsVeto } from './handlers.ts';
import { answerError, refuseBadHost, refuseUnknown, refuseWith } from './refusals.ts';

import { prefersStatic, staticRouter } from './static.ts';

export interface AppOptions extends DatabaseOptions, ControlOptions {
  fault?: string;
  delay?: number;
  static?: boolean;
}

/** Holds no timers, files or sockets of its own, so it needs no closing. */
export function createApp(contract: Contract, options: AppOptions): Express {
  if (options.static && (options.fault !== undefined || options.data)) {
    throw new ListwrightError("--static answers with the contract's examples, so it takes no --fault and no --data.");
  }
  const fault = options.fault === undefined ? undefined : findFault(options.fault, contract);
  const rows = options.rows ?? fault?.rows;
  const database = options.static ? undefined : new Database(contract, { ...options, rows }, fault);
  const routes = new Routes(operationsOf(contract), prefixesIn(contract));
  const app = express().disable('x-powered-by').disable('etag');
  app.use(refuseBadHost, docsRouter(contract));
  app.use(
    CONTROL_PATH,
    database ? controlRouter(database, options) : refuseWith(404, 'A static mock has no rows to control'),
  );
  app.use(allowAnyOrigin(contract));
  if (options.delay) app.use(delayBy(options.delay));
  if (database) app.use(rowRouter(contract, { database, fault, routes }));
  return app.use(
    staticRouter(contract, routes, database && parentsVeto(contract, database)),
    refuseUnknown(routes),
    answerError(contract),
  );
}

/** A frontend may keep the base path that it uses in production. */
function prefixesIn({ document }: Contract): (operation: Operation) => string[] {
  const usual = unique(readServers(document.servers).map(({ basePath }) => basePath)).filter(Boolean);
  return (operation) => [...usual, ...ownPrefix(operation)];
}

/** A mock guards nothing, so it does not insist on what no request to it could present. */
function lenient<Op extends Operation>(operation: Op): Op {
  return { ...operation, security: operation.security.map((credentials) => credentials.filter(isInRequest)) };
}

function delayBy(milliseconds: number): RequestHandler {
  return (_request, response, next) => {
    const timer = setTimeout(next, milliseconds);
    response.once('close', () => clearTimeout(timer));
  };
}

interface Parts {
  database: Database;
  routes: Routes<Operation>;
  fault?: Fault;
}

/** Answers what the rows can answer, and passes on the rest. */
function rowRouter(contract: Contract, { database, fault, routes }: Parts): RequestHandler {
  const faulty = new Set(contract.lists.filter((list) => fault?.occursIn(list)).map(({ id }) => id));
  const lists = contract.lists.map((list) => (faulty.has(list.id) && fault?.misread ? fault.misread(list) : list));
  const answer: Answer = (call) =>
    faulty.has(call.operation.id) && fault?.answer ? fault.answer(call) : answerList(call);
  const handlers = mockHandlers(contract, database);
  const router = contractRouter(
    { ...contract, operations: contract.operations.map(lenient), lists: lists.map(lenient) },
    { ...handlers, answer, prefixesOf: prefixesIn(contract) },
    { authenticate: () => true },
  );
  const hasHandler = (request: Request): boolean => {
    const operation = routes.match(request)?.operation;
    return operation !== undefined && (handlers.lists.has(operation.id) || handlers.others.has(operation.id));
  };
  return (request, response, next) => {
    if (!hasHandler(request) || prefersStatic(request)) return next();

    return router(request, response, next);
  };
}

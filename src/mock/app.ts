import type { Express, Request, RequestHandler } from 'express';
import { ListwrightError } from '../contract/errors.ts';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { isInRequest } from '../contract/security.ts';
import { readServers } from '../contract/servers.ts';
import { operationsOf } from '../contract/traits.ts';
import { unique } from '../query/collections.ts';
import { answerList } from '../server/answer-list.ts';
import { contractRouter, type Implementation } from '../server/router.ts';
import { ownPrefix, Routes } from '../server/routes.ts';
import { urlOf, withFormBodies } from './backend/forms.ts';
import { mockHandlers, parentsVeto } from './backend/handlers.ts';
import { CONTROL_PATH, type ControlOptions, controlRouter } from './control.ts';
import { allowAnyOrigin } from './cors.ts';
import { Database, type DatabaseOptions } from './database.ts';
import { docsRouter } from './docs.ts';
import type { Answer, Fault } from './faults/fault.ts';
import { findFault } from './faults/index.ts';
import { type IgnoredParameter, noticeIgnored } from './ignored.ts';
import { quickApp } from './messages.ts';
import { Mishaps, pause } from './mishaps.ts';
import { answerError, refuseBadHost, refuseUnknown, refuseWith } from './refusals.ts';
import type { Script } from './script/load.ts';
import { scriptRouter } from './script/router.ts';
import { type LazyPrism, lazyPrism, prefersStatic, staticRouter, type Veto } from './static.ts';
import { withWrittenFilters } from './written-filters.ts';

export interface AppOptions extends DatabaseOptions, ControlOptions {
  fault?: string;
  delay?: number;
  static?: boolean;
  script?: Script;
  onIgnored?: (ignored: IgnoredParameter) => void;
  onError?: (error: ListwrightError) => void;
}

/** Holds no timers, files or sockets of its own, so it needs no closing. */
export function createApp(declared: Contract, options: AppOptions): Express {
  if (options.static && (options.fault !== undefined || options.data)) {
    throw new ListwrightError("--static answers with the contract's examples, so it takes no --fault and no --data.");
  }
  if (options.static && options.script) throw new ListwrightError('--static has no rows, so it takes no --handlers.');
  // A user's own rows lack such fields, so a filter on one would find nothing.
  const contract = options.static || options.data ? declared : withWrittenFilters(declared);
  const fault = options.fault === undefined ? undefined : findFault(options.fault, declared);
  const rows = options.rows ?? fault?.rows;
  const database = options.static ? undefined : new Database(contract, { ...options, rows }, fault);
  const routes = routesOf(contract);
  const mishaps = new Mishaps(contract, routes);
  const prism = lazyPrism(contract);
  const veto = database && parentsVeto(contract, database);
  const app = quickApp();
  app.use(refuseBadHost, docsRouter(contract));
  app.use(
    CONTROL_PATH,
    database ? controlRouter(database, mishaps, options) : refuseWith(404, 'A static mock has no rows to control'),
  );
  app.use(allowAnyOrigin(contract));
  if (options.delay) app.use(delayBy(options.delay));
  if (database) app.use(rowLayers(contract, { database, fault, routes, mishaps, prism, veto }, options));
  return app.use(staticRouter(contract, routes, prism, veto), refuseUnknown(routes), answerError(contract));
}

export function routesOf(contract: Contract): Routes<Operation> {
  return new Routes(operationsOf(contract), prefixesIn(contract));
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
  return (_request, response, next) => pause(milliseconds, response).then(next);
}

interface Parts {
  database: Database;
  routes: Routes<Operation>;
  mishaps: Mishaps;
  prism: LazyPrism;
  veto?: Veto;
  fault?: Fault;
}

/** What stands before Prism. A feature that is not in use adds no layer. */
function rowLayers(contract: Contract, parts: Parts, options: AppOptions): RequestHandler[] {
  const { routes, mishaps } = parts;
  const { script, onIgnored, onError } = options;
  const served = { ...contract, operations: contract.operations.map(lenient), lists: listsOf(contract, parts.fault) };
  const implementation = implementationOf(withFormBodies(contract), parts);
  const fromRows = rowRouter(withFormBodies(served), implementation, routes);
  const answering = script
    ? [
        mishaps.before(
          scriptRouter(served, { ...parts, document: contract.document, implementation, script, onError }),
        ),
        fromRows,
      ]
    : [mishaps.before(fromRows)];
  return onIgnored
    ? [noticeIgnored(contract, { routes, scripted: script?.handlers, onIgnored }), ...answering]
    : answering;
}

function listsOf({ lists }: Contract, fault: Fault | undefined): ListOperation[] {
  return lists.map((list) => lenient(fault?.misread && fault.occursIn(list) ? fault.misread(list) : list));
}

function implementationOf(contract: Contract, { database, fault }: Parts): Implementation {
  const faulty = new Set(contract.lists.filter((list) => fault?.occursIn(list)).map(({ id }) => id));
  const answer: Answer = (call) =>
    faulty.has(call.operation.id) && fault?.answer ? fault.answer(call) : answerList(call);
  return { ...mockHandlers(contract, database), answer, prefixesOf: prefixesIn(contract), urlOfFile: urlOf };
}

/** Answers what the rows can answer, and passes on the rest. */
function rowRouter(contract: Contract, handlers: Implementation, routes: Routes<Operation>): RequestHandler {
  const router = contractRouter(contract, handlers, { authenticate: () => true, uploads: {} });
  const hasHandler = (request: Request): boolean => {
    const operation = routes.match(request)?.operation;
    return operation !== undefined && (handlers.lists.has(operation.id) || handlers.others.has(operation.id));
  };
  return (request, response, next) => {
    if (!hasHandler(request) || prefersStatic(request)) return next();
    return router(request, response, next);
  };
}

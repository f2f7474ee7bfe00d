import type { RequestHandler } from 'express';
import { buildContract } from '../contract/lists/contract.ts';
import type { ListHandler, OperationHandler } from './handlers.ts';
import { contractRouter, type RouterOptions } from './router.ts';

export type { Condition, Filter } from '../query/filter.ts';
export type { ListPage, ListQuery } from '../query/list-query.ts';
export type { SortKey } from '../query/order.ts';
export { HttpError } from './errors.ts';
export type {
  Authenticate,
  HandlerContext,
  ListHandler,
  OperationHandler,
  PrincipalOf,
  WithFiles,
} from './handlers.ts';
export { MemoryStore } from './memory-store.ts';
export type { Bytes } from './streams.ts';
export type { RouterOptions };

/**
 * Express middleware that serves a contract. Generated stubs call it with their own document and typed handlers.
 * @param document a self-contained OpenAPI 3 document
 * @param handlers by operation id. An operation without one answers 501.
 * @example
 * app.use('/v1', createRouter(document, { listAssets: (query) => store.list(query) }, { authenticate }));
 */
export function createRouter(
  document: Record<string, unknown>,
  handlers: object,
  options: RouterOptions = {},
): RequestHandler {
  const contract = buildContract(document);
  // Methods of a class are handlers too, but what every object inherits is not.
  const written = contract.operations.flatMap(({ id }) => {
    const handler: unknown = Reflect.get(handlers, id);
    return typeof handler === 'function' && handler !== Reflect.get({}, id)
      ? [[id, handler.bind(handlers)] as const]
      : [];
  });
  return contractRouter(
    contract,
    { lists: new Map<string, ListHandler>(written), others: new Map<string, OperationHandler>(written) },
    options,
  );
}

import cors from 'cors';
import type { Request, RequestHandler } from 'express';
import type { Contract } from '../contract/model.ts';
import { unique } from '../query/collections.ts';

const ALWAYS_EXPOSED = ['Link', 'Retry-After', 'Location'];
/** https://www.rfc-editor.org/rfc/rfc9110#section-5.6.2 */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** The origin is echoed and the headers are named, because a browser ignores `*` on a request with credentials. */
export function allowAnyOrigin(contract: Contract): RequestHandler {
  const exposedHeaders = unique([...responseHeaders(contract), ...ALWAYS_EXPOSED]).filter((name) =>
    HEADER_NAME.test(name),
  );
  return cors<Request>((request, use) => {
    // An OPTIONS request that is no preflight may be one of the contract's operations.
    const methods = request.get('access-control-request-method');
    use(null, { origin: true, credentials: true, exposedHeaders, methods: methods ?? [], preflightContinue: !methods });
  });
}

function responseHeaders({ operations, lists }: Contract): string[] {
  const responses = operations.flatMap((operation) => [...operation.responses.values()]);
  const reports = lists.flatMap(({ paging }) => Object.values(paging.reports));
  return [
    ...responses.flatMap(({ headers }) => [...headers.keys()]),
    ...reports.filter((slot) => slot?.in === 'header').map(({ name }) => name),
  ];
}

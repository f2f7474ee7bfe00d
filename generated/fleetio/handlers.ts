// This file is yours: listwright wrote it once, and will never overwrite it.
import { type Authenticate, HttpError, type PrincipalOf } from 'listwright/server';
import type { Handlers } from './server.js';

/** Return who the caller is, or nothing for a 401. Until you write it, the one key in API_KEY gets in. */
export const authenticate = ((credentials) =>
  Object.values(credentials).some((secret) => secret === process.env['API_KEY'])) satisfies Authenticate;

// A list handler gets the parsed query and returns `{ rows }`, with the counts that `query.counts` asks for.
// `MemoryStore` from listwright/server and `listFromSql` from listwright/sql do that for you.
export const handlers: Handlers<PrincipalOf<typeof authenticate>> = {
  /** GET /api/v1/vehicles */
  async listVehicles(_query, _context) {
    throw new HttpError(501, 'listVehicles is not implemented');
  },
};

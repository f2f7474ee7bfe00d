// This file is yours: listwright wrote it once, and will never overwrite it.
import { type Authenticate, HttpError, type PrincipalOf } from 'listwright/server';
import type { Handlers } from './server.js';

/** Return who the caller is, or nothing for a 401. Until you write it, the one key in API_KEY gets in. */
export const authenticate = ((credentials) =>
  Object.values(credentials).some((secret) => secret === process.env['API_KEY'])) satisfies Authenticate;

// A list handler gets the parsed query and returns `{ rows }`, with the counts that `query.counts` asks for.
// `MemoryStore` from listwright/server and `listFromSql` from listwright/sql do that for you.
export const handlers: Handlers<PrincipalOf<typeof authenticate>> = {
  /** GET /api/v1/assets */
  async listAssets(_query, _context) {
    throw new HttpError(501, 'listAssets is not implemented');
  },

  /** GET /api/v1/assets/{identifier} */
  async getAsset(_context) {
    throw new HttpError(501, 'getAsset is not implemented');
  },

  /** GET /api/v1/assets/{identifier}/history */
  async listAssetHistory(_query, _context) {
    throw new HttpError(501, 'listAssetHistory is not implemented');
  },

  /** GET /api/v1/locations */
  async listLocations(_query, _context) {
    throw new HttpError(501, 'listLocations is not implemented');
  },

  /** GET /api/v1/locations/current */
  async listCurrentLocations(_query, _context) {
    throw new HttpError(501, 'listCurrentLocations is not implemented');
  },

  /** GET /api/v1/locations/{identifier} */
  async getLocation(_context) {
    throw new HttpError(501, 'getLocation is not implemented');
  },

  /** GET /api/v1/locations/{identifier}/ancestors */
  async listLocationAncestors(_query, _context) {
    throw new HttpError(501, 'listLocationAncestors is not implemented');
  },

  /** GET /api/v1/locations/{identifier}/children */
  async listLocationChildren(_query, _context) {
    throw new HttpError(501, 'listLocationChildren is not implemented');
  },

  /** GET /api/v1/locations/{identifier}/descendants */
  async listLocationDescendants(_query, _context) {
    throw new HttpError(501, 'listLocationDescendants is not implemented');
  },
};

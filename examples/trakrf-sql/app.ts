import { createHash, timingSafeEqual } from 'node:crypto';
import express, { type Express } from 'express';
import type { Kysely } from 'kysely';
import type { Authenticate } from 'listwright/server';
import { createRouter } from '../../generated/trakrf/server.ts';
import { createHandlers } from './handlers.ts';
import type { Tables } from './tables.ts';

export function createApp(db: Kysely<Tables>, apiKey: string): Express {
  return express().use(createRouter(createHandlers(db), { authenticate: acceptOnly(apiKey) }));
}

function acceptOnly(expected: string): Authenticate {
  // Digests have one length, which a comparison in constant time needs.
  const digest = (key: string): Buffer => createHash('sha256').update(key).digest();
  return ({ apiKey = '' }) => timingSafeEqual(digest(apiKey), digest(expected));
}

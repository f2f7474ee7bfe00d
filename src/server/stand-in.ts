import express, { type Request, type Response } from 'express';
import type { middleware } from 'express-openapi-validator';
import type { JsonObject } from '../query/json.ts';

type Options = Parameters<typeof middleware>[0];

const APP = express();

/** Makes a request of the object, which needs `headers` and a body, and rejects with the validator's error. */
export type StandIn = (request: object) => Promise<void>;

/** express-openapi-validator for a document with one operation, which takes this content. */
export async function createStandIn(
  content: JsonObject,
  schemas: JsonObject,
  options: Omit<Options, 'apiSpec'>,
): Promise<StandIn> {
  const paths = { '/': { post: { requestBody: { content }, responses: {} } } };
  const document = { openapi: '3.1.0', info: { title: 'Request', version: '1' }, paths, components: { schemas } };
  const apiSpec = structuredClone(document) as unknown as Options['apiSpec'];
  // Importing takes a fifth of a second, which a server that needs no validation should not pay.
  const validator = await import('express-openapi-validator');
  const steps = validator.middleware({ apiSpec, validateApiSpec: false, validateSecurity: false, ...options });
  return async (request) => {
    Object.assign(request, { method: 'POST', url: '/', originalUrl: '/', path: '/', query: {}, params: {}, app: APP });
    for (const step of steps) {
      await new Promise<void>((resolve, reject) => {
        step(request as Request, {} as Response, (error?: unknown) => (error ? reject(error) : resolve()));
      });
    }
  };
}

import { ZenStackClient } from '@zenstackhq/orm';
import { PostgresDialect } from '@zenstackhq/orm/dialects/postgres';
import { RestApiHandler } from '@zenstackhq/server/api';
import { ZenStackMiddleware } from '@zenstackhq/server/express';
import express from 'express';
import pg from 'pg';
import { announce, listen } from '../common/listen.js';
import { startDatabase } from '../common/pglite.js';
import { schema } from './dist/schema.ts';

const app = express();
const origin = await listen(app);
const pool = new pg.Pool({ connectionString: await startDatabase(), max: 1 });
const client = new ZenStackClient(schema, { dialect: new PostgresDialect({ pool }) });
const apiHandler = new RestApiHandler({ schema, endpoint: `${origin}/api` });
const document = await apiHandler.generateSpec();

app
  .use(express.json({ type: ['application/json', 'application/vnd.api+json'] }))
  .get('/openapi.json', (_request, response) => response.json(document))
  .use('/api', ZenStackMiddleware({ apiHandler, getClient: () => client }));
announce(origin);

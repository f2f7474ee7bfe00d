import { buildServer } from '@platformatic/db';
import { announce, port } from '../common/listen.js';
import { startDatabase } from '../common/pglite.js';

const connectionString = await startDatabase({ timestampColumn: 'created_at' });
const app = await buildServer({
  server: { hostname: '127.0.0.1', port, logger: { level: 'error' } },
  db: { connectionString, poolSize: 1, graphql: false, openapi: true, events: false },
  watch: false,
  metrics: false,
});
announce(await app.start());

import { createApp } from './app.ts';
import { connect } from './connect.ts';
import { install } from './schema.ts';
import type { Tables } from './tables.ts';

const SCHEMA = 'listwright_example';
const { DATABASE_URL, API_KEY = 'example-key', PORT = '3000' } = process.env;

const db = connect<Tables>(DATABASE_URL);
await install(db, SCHEMA);

createApp(db.withSchema(SCHEMA), API_KEY).listen(Number(PORT), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Serving http://127.0.0.1:${PORT}/api/v1/assets from ${DATABASE_URL ? 'PostgreSQL' : 'PGlite'}`);
});

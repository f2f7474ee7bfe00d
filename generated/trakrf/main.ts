// This file is yours: listwright wrote it once, and will never overwrite it.
import express from 'express';
import { authenticate, handlers } from './handlers.js';
import { createRouter } from './server.js';

const port = Number(process.env['PORT'] ?? 3000);

express()
  .use(createRouter(handlers, { authenticate }))
  .listen(port, '127.0.0.1', (error?: Error) => {
    if (error) throw error;
    console.log(`Listening on http://127.0.0.1:${port}`);
  });

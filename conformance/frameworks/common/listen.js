import { once } from 'node:events';

/** 0 leaves the choice to the system. */
export const port = Number(process.env.PORT ?? 0);

/** Prints the line that servers.ts waits for. */
export function announce(origin) {
  console.log(`Ready on ${origin}`);
}

/** Starts an Express application, and gives its origin. */
export async function listen(app) {
  const server = app.listen(port, '127.0.0.1');
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

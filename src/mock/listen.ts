import { once } from 'node:events';
import { createServer, type RequestListener, type ServerOptions } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ListwrightError, messageOf } from '../contract/errors.ts';
import { asObject } from '../query/json.ts';

export interface Listening {
  url: string;
  close(): Promise<void>;
}

/** Room for the longest filter expression, percent-encoded, so that one too long gets a 400 and not a 431. */
const MAX_HEADER_BYTES = 128 * 1024;

/** Port 0 takes any free port. */
export async function listen(
  listener: RequestListener,
  port = 0,
  host = '127.0.0.1',
  options: ServerOptions = {},
): Promise<Listening> {
  const server = createServer({ ...options, maxHeaderSize: MAX_HEADER_BYTES }, listener).listen(port, host);
  await once(server, 'listening').catch((error) => {
    const isTaken = asObject(error).code === 'EADDRINUSE';
    throw new ListwrightError(
      isTaken
        ? `Port ${port} on ${host} is in use. Choose another with --port, or any free one with --port 0.`
        : `Cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  });
  return {
    url: `http://${hostInUrl(host)}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

/** Browsers refuse the address that stands for every interface. */
function hostInUrl(host: string): string {
  if (host === '0.0.0.0') return '127.0.0.1';
  if (host === '::') return '[::1]';
  return host.includes(':') ? `[${host}]` : host;
}

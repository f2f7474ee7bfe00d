// A second implementation of the six conventions, written from their description. It shares no code with the
// checker or the mock, so a misreading that those two have in common shows up here.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import type { Answer, Call } from './api.ts';
import { basip } from './basip.ts';
import { fleetio } from './fleetio.ts';
import { fleetioLegacy } from './fleetio-legacy.ts';
import { iobee } from './iobee.ts';
import { routal } from './routal.ts';
import { trakrf } from './trakrf.ts';
import { Refusal, toJson } from './values.ts';
import type { Convention, Variation } from './variation.ts';

const APIS = { trakrf, iobee, fleetio, 'fleetio-legacy': fleetioLegacy, routal, basip };

/** Changes a request before the server reads it, or the answer afterwards. */
export type Fault = (call: Call, answer: () => Answer) => Answer;

export async function startReference(convention: Convention, variation: Variation = {}, fault?: Fault) {
  const api = APIS[convention](variation);

  function respond(call: Call): Answer {
    for (const table of Object.values(api.tables)) table.write();
    try {
      return fault ? fault(call, () => api.answer(call)) : api.answer(call);
    } catch (error) {
      const status = error instanceof Refusal ? error.status : 500;
      return { status, body: api.error(status, (error as Error).message) };
    }
  }

  const server = createServer(async (request, response) => {
    const { method = 'GET', headers } = request;
    const url = new URL(request.url ?? '/', `http://${headers.host}`);
    const answer = respond({
      method,
      url,
      query: url.searchParams,
      headers,
      body: await text(request).catch(() => ''),
    });
    const xml = typeof answer.body === 'string';
    const body = xml ? String(answer.body) : toJson(answer.body, variation);
    response.writeHead(answer.status ?? 200, {
      'Content-Type': `application/${xml ? 'xml' : 'json'}; charset=utf-8`,
      ...(variation.gzip && { 'Content-Encoding': 'gzip' }),
      ...answer.headers,
    });
    response.end(variation.gzip ? gzipSync(body, { level: 1 }) : body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Updates the row with this id, in whichever table has it. */
    touch({ key }: { key: string }) {
      for (const table of Object.values(api.tables)) {
        const row = table.rows.find(({ id }) => String(id) === key);
        if (row) table.update(row);
      }
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

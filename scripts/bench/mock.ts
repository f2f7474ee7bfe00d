import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import autocannon from 'autocannon';
import { loadContract } from '../../src/contract/load/index.ts';
import { Database } from '../../src/mock/database.ts';
import { isDefined, unique } from '../../src/query/collections.ts';
import { amount, type Figure, inTurns, median, ratio } from './figures.ts';
import { HEADERS, PRISM, type Server, withMock, withServer } from './processes.ts';

const ASSETS = '/api/v1/assets';

function withPrism<T>(flags: string[], use: (server: Server) => Promise<T>): Promise<T> {
  return withServer((port) => [PRISM, 'mock', 'openapi/trakrf.yaml', '--port', port, ...flags], ASSETS, use);
}

/** Requests a second, after a warm-up. `pathFor` gives the path of each request. */
async function rate({ url }: Server, pathFor: (index: number) => string): Promise<number> {
  let index = 0;
  const requests = [{ setupRequest: (request: autocannon.Request) => ({ ...request, path: pathFor(index++) }) }];
  const options = { url, headers: HEADERS, connections: 8, timeout: 60, requests };
  await autocannon({ ...options, duration: 2 });
  const result = await autocannon({ ...options, duration: 5 });
  if (result.non2xx + result.errors > 0) throw new Error(`${url}${pathFor(0)} did not always succeed`);
  return result['2xx'] / result.duration;
}

/** For a server so slow that few requests would end within a timed run. One core serves them all either way. */
async function slowRate({ url }: Server, pathFor: (index: number) => string): Promise<number> {
  const times: number[] = [];
  for (let index = 0; index < 11; index++) {
    const started = performance.now();
    const rows = await (await fetch(url + pathFor(index))).json();
    if (!Array.isArray(rows)) throw new Error(`${pathFor(index)} gave no rows`);
    times.push(performance.now() - started);
  }
  return 1000 / median(times);
}

export async function throughput(): Promise<Figure[]> {
  const paging = (server: Server): Promise<number> =>
    rate(server, (index) => `${ASSETS}?limit=50&offset=${index % 450}`);
  const { ours, plain, dynamic } = await inTurns(3, {
    ours: () => withMock([], paging),
    plain: () => withPrism([], paging),
    dynamic: () => withPrism(['-d'], paging),
  });
  return [
    {
      what: 'mock, another 50-row page in each request',
      ours: `${amount(ours, 'req/s')} (${ratio(ours, plain)}, ${ratio(ours, dynamic)})`,
      peer: `\`prism mock\` ${amount(plain, 'req/s')}, with \`-d\` ${amount(dynamic, 'req/s')}`,
    },
  ];
}

export async function largeTable(scratch: string): Promise<Figure[]> {
  const rows = 100_000;
  const file = join(scratch, 'db.json');
  const assets = new Database(await loadContract({ contract: 'trakrf' }), { rows }).store('assets').rows;
  writeFileSync(file, JSON.stringify({ assets }));
  const locations = unique(
    assets
      .map((row) => row.current_location)
      .filter(isDefined)
      .map(String),
  ).map(encodeURIComponent);
  const location = (index: number): string => locations[index % locations.length] ?? '';
  const ours = await withMock(['--rows', String(rows)], async (server) => ({
    first: await rate(server, (index) => `${ASSETS}?is_active=true&sort=name&limit=50&offset=${index % 450}`),
    deep: await rate(server, (index) => `${ASSETS}?is_active=true&sort=name&limit=50&offset=${60_000 + (index % 450)}`),
    varied: await rate(server, (index) => `${ASSETS}?location=${location(index)}&sort=name&limit=50`),
    search: await rate(server, (index) => `${ASSETS}?q=${1000 + index}&sort=name&limit=50`),
  }));
  const jsonServer = (port: string): string[] => [
    'node_modules/json-server/lib/cli/bin.js',
    file,
    '--host',
    '127.0.0.1',
    '--port',
    port,
  ];
  const peer = await withServer(jsonServer, '/assets?_limit=1', async (server) => ({
    first: await slowRate(server, (index) => `/assets?is_active=true&_sort=name&_limit=50&_start=${index}`),
    varied: await slowRate(server, (index) => `/assets?current_location=${location(index)}&_sort=name&_limit=50`),
    search: await slowRate(server, (index) => `/assets?q=${1000 + index}&_sort=name&_limit=50`),
  }));
  const against = (what: string, kind: keyof typeof peer): Figure => ({
    what,
    ours: `${amount(ours[kind], 'req/s')} (${ratio(ours[kind], peer[kind])})`,
    peer: `json-server ${amount(peer[kind], 'req/s')}`,
  });
  const deep = {
    what: 'the same query at row 60,000',
    ours: `${ratio(ours.first, ours.deep)} the cost`,
    peer: 'its first page',
  };
  return [
    against('mock, 100,000 rows, a filtered and sorted page', 'first'),
    deep,
    against('the same with a new filter value in each request', 'varied'),
    against('the same with a new search text in each request', 'search'),
  ];
}

export async function startUp(): Promise<Figure[]> {
  const timed = async (server: Server): Promise<number> => server.startMilliseconds;
  const weighed = async (server: Server): Promise<number> => server.megabytes();
  const time = await inTurns(5, { ours: () => withMock([], timed), peer: () => withPrism([], timed) });
  const memory = await inTurns(1, { ours: () => withMock([], weighed), peer: () => withPrism([], weighed) });
  return [
    {
      what: 'mock, start to first 200',
      ours: amount(time.ours, 'ms'),
      peer: `\`prism mock\` ${amount(time.peer, 'ms')}`,
    },
    {
      what: 'mock, at rest',
      ours: amount(memory.ours, 'MB'),
      peer: `\`prism mock\` ${amount(memory.peer, 'MB')}`,
    },
  ];
}

export async function millionRows(): Promise<Figure[]> {
  const measure = (rows: number) =>
    withMock(['--rows', String(rows)], async (server) => ({
      seconds: server.startMilliseconds / 1000,
      megabytes: server.megabytes(),
    }));
  const [tenth, whole] = [await measure(100_000), await measure(1_000_000)];
  const describe = ({ seconds, megabytes }: typeof whole): string =>
    `starts in ${amount(seconds, 's')}, ${amount(megabytes, 'MB')}`;
  const figure = {
    what: 'mock, 1,000,000 rows in each of 4 collections',
    ours: describe(whole),
    peer: `100,000 rows: ${describe(tenth)}`,
  };
  return [figure];
}

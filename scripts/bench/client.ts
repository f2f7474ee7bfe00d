import { join } from 'node:path';
import { build } from 'esbuild';
import { amount, type Figure, inTurns, ratio } from './figures.ts';
import { runNode, withMock } from './processes.ts';

const ROWS = 100_000;

const LOOPS = {
  ours: `const api = createClient({ baseUrl, credentials: { apiKey: 'k' } });
for await (const row of api.listAssets.rows({ query: { limit: 200 } })) see(row);`,
  peer: `for (let offset = 0, total = 1; offset < total; ) {
  const response = await fetch(baseUrl + '/api/v1/assets?limit=200&offset=' + offset, { headers: { authorization: 'Bearer k' } });
  const page = await response.json();
  for (const row of page.data) see(row);
  [offset, total] = [offset + page.data.length, page.total_count];
}`,
};

/** Prints the loop's time. With --expose-gc, prints how much the live heap grew from a fifth of the way to the end. */
function program(loop: string, url: string): string {
  return `import { createClient } from './generated/trakrf/client.ts';
const baseUrl = ${JSON.stringify(url)};
const heaps = [];
let seen = 0;
const see = () => {
  if (++seen % ${ROWS / 5} === 0 && globalThis.gc) heaps.push((gc(), process.memoryUsage().heapUsed / 2 ** 20));
};
const started = performance.now();
${loop}
if (seen !== ${ROWS}) throw new Error(seen + ' rows');
console.log(globalThis.gc ? heaps.at(-1) - heaps[0] : performance.now() - started);`;
}

export function client(scratch: string): Promise<Figure[]> {
  return withMock(['--rows', String(ROWS)], async ({ url }) => {
    const fileOf = (name: string): string => join(scratch, `${name}.mjs`);
    for (const [name, loop] of Object.entries(LOOPS)) {
      await build({
        stdin: { contents: program(loop, url), resolveDir: '.' },
        bundle: true,
        format: 'esm',
        platform: 'node',
        outfile: fileOf(name),
      });
    }
    const printed = async (...args: string[]): Promise<number> => Number((await runNode(args)).stdout);
    const { ours, peer } = await inTurns(11, {
      ours: () => printed(fileOf('ours')),
      peer: () => printed(fileOf('peer')),
    });
    const growth = await printed('--expose-gc', fileOf('ours'));
    return [
      {
        what: 'client, iterating 100,000 rows',
        ours: `${amount(ours, 'ms')} (${ratio(ours, peer)}); the live heap grows by ${amount(growth, 'MB')}`,
        peer: `a hand-written loop ${amount(peer, 'ms')}`,
      },
    ];
  });
}

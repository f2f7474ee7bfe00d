import autocannon from 'autocannon';
import { amount, type Figure, median } from './figures.ts';
import { HEADERS, withMock } from './processes.ts';

const SLICES = 12;
const SLICE_SECONDS = 5;
const SORTS = ['identifier', 'name', 'type', 'is_active', 'last_seen', 'created_at', 'updated_at'];

/** Never the same twice, so that a cache without a bound would show. Every other one is malformed. */
function pathFor(index: number): string {
  const sort = [1, 7, 49]
    .map((step) => `${index % (step + 1) ? '-' : ''}${SORTS[Math.floor(index / step) % SORTS.length]}`)
    .join();
  const paths = [
    `assets?q=${index}&sort=${sort}`,
    `assets?limit=-${index}`,
    `assets?sort=${sort}&offset=${index % 600}&location=${index}&location=LOC-0001`,
    `assets?sort=%E0%A4%A${index}&is_active=%00`,
    `locations?parent=LOC-${String(index % 700).padStart(4, '0')}&q=${index % 1000}`,
    `assets/%${index % 10}/history`,
    `assets/AST-0001/history?from=${new Date(1.7e12 + index * 1e6).toISOString()}`,
    `assets/${index}/history?to=${index}&__proto__[x]=1`,
    `locations/${index}/children?offset=9${'9'.repeat(index % 40)}`,
    `nowhere/${index}`,
  ];
  return `/api/v1/${paths[index % paths.length]}`;
}

export function soak(): Promise<Figure[]> {
  return withMock([], async ({ url, megabytes }) => {
    let [index, failures] = [0, 0];
    const requests = [{ setupRequest: (request: autocannon.Request) => ({ ...request, path: pathFor(index++) }) }];
    const memory: number[] = [];
    for (let slice = 0; slice < SLICES; slice++) {
      const result = await autocannon({ url, headers: HEADERS, connections: 8, duration: SLICE_SECONDS, requests });
      failures += result['5xx'] + result.errors;
      memory.push(megabytes());
    }
    // The first third is the heap finding its working size.
    const [middle, end] = [median(memory.slice(SLICES / 3, (2 * SLICES) / 3)), median(memory.slice((2 * SLICES) / 3))];
    return [
      {
        what: 'mock, a minute of varied and malformed queries',
        ours: `${amount(index, 'requests')}, ${failures} 5xx or errors, ${amount(end, 'MB')} in the last third`,
        peer: `${amount(middle, 'MB')} in the middle third`,
      },
    ];
  });
}

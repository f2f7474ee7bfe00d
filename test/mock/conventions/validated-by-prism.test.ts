import { getHttpOperationsFromSpec } from '@stoplight/prism-http';
import { validateOutput } from '@stoplight/prism-http/dist/validator/index.js';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundledFile } from '../../../src/contract/bundled.ts';
import { type Mock, startMock } from '../../../src/index.ts';
import { credentials } from '../../support/checks.ts';
import { type Answer, fetchJson, fetchOk } from '../../support/http.ts';

type Name = keyof typeof credentials;
type Resource = Awaited<ReturnType<typeof getHttpOperationsFromSpec>>[number];
/** Query strings, or JSON bodies: a first page, a later one, an empty one and a bad request. TOKEN is from the first. */
type Pages = [first: string, later: string, empty: string, bad: string];

const byOffset: Pages = ['limit=1', 'limit=1&offset=1', 'offset=99999', 'limit=many'];
const feed: Pages = ['', 'page_token=TOKEN', 'updated_since=2200-01-01T00:00:00Z', 'page_token=never-issued'];
const parentList = (path: string) => ({ from: path.split('/').slice(0, 4).join('/'), field: 'identifier' });

interface Convention {
  /** The field that holds the rows, unless the body does. */
  items?: string;
  pages: Pages;
  posted?: Pages;
  /** Where to find values for an operation's path parameter or required filter. */
  source?(path: string): { from: string; field: string };
}

const conventions: Record<Name, Convention> = {
  trakrf: { items: 'data', pages: byOffset, source: parentList },
  iobee: { pages: feed },
  fleetio: {
    items: 'records',
    pages: ['', 'start_cursor=TOKEN', 'filter[name][eq]=no-such-name', 'per_page=1'],
  },
  'fleetio-legacy': { pages: ['', 'page=2', 'page=999', 'page=two'] },
  routal: {
    items: 'docs',
    pages: byOffset,
    posted: ['{}', '{"offset":20}', '{"offset":99999}', '{"limit":0}'],
    source: (path) => ({ from: '/v2/plans', field: path === '/v2/vehicles' ? 'project_id' : 'id' }),
  },
  basip: {
    items: 'list_items',
    pages: ['limit=10&page_number=1', 'limit=20&page_number=2', 'limit=50&page_number=99', 'limit=7&page_number=1'],
  },
};

/** Warnings count too: that is how Prism reports a status that the document lacks. */
function complaints(resource: Resource, { status, headers, body }: Answer<unknown>): string[] {
  const element = { statusCode: status, headers: Object.fromEntries(headers), body };
  const result = validateOutput({ resource, element });
  return result._tag === 'Left' ? result.left.map(({ message }) => message) : [];
}

function rowsOf(body: unknown): Record<string, unknown>[] {
  return Array.isArray(body) ? body : (Object.values(body as object).find(Array.isArray) ?? []);
}

describe.each(Object.keys(conventions) as Name[])('%s', async (name) => {
  const { items, pages, posted, source } = conventions[name];
  const { headers = {}, params = {} } = credentials[name] as Record<string, Record<string, string>>;
  const resources = await getHttpOperationsFromSpec(bundledFile(`${name}.yaml`));
  const rowsIn = (body: unknown) => rowsOf(items ? Reflect.get(body as object, items) : body);
  let mock: Mock;

  beforeAll(async () => {
    mock = await startMock({ contract: name, rows: 150 });
  });
  afterAll(() => mock.close());

  function send({ method, path }: Resource, value: string, input: string, isSignedIn = true) {
    const query = new URLSearchParams(isSignedIn ? params : {});
    if (path === '/v2/vehicles') query.set('project_id', value);
    const search = [String(query), method === 'get' && input].filter(Boolean).join('&');
    return fetchJson(`${mock.url}${path.replace(/\{.+\}/, encodeURIComponent(value))}?${search}`, {
      method,
      headers: { ...(isSignedIn && headers), ...(method === 'post' && { 'Content-Type': 'application/json' }) },
      body: method === 'post' ? input : undefined,
    });
  }

  async function valuesFor({ path }: Resource): Promise<string[]> {
    if (!source || !(path.includes('{') || path === '/v2/vehicles')) return [''];
    const { from, field } = source(path);
    const body = await fetchOk(`${mock.url}${from}?${new URLSearchParams({ limit: '150', ...params })}`, { headers });
    return rowsIn(body).map((row) => String(row[field]));
  }

  /** The status, once Prism has accepted the answer. */
  function accepted(resource: Resource, answer: Answer<unknown>): number {
    expect(complaints(resource, answer)).toEqual([]);
    return answer.status;
  }

  test.each(resources)('Prism accepts what the mock answers to $method $path', async (resource) => {
    const [first, later, empty, bad] = (resource.method === 'post' && posted) || pages;
    const values = await valuesFor(resource);
    if (resource.security?.length) expect(accepted(resource, await send(resource, 'x', first, false))).toBe(401);
    if (resource.path.endsWith('}')) {
      expect(accepted(resource, await send(resource, values[0] ?? '', ''))).toBe(200);
      expect(accepted(resource, await send(resource, 'no-such-row', ''))).toBe(404);
      return;
    }
    // Not every parent has rows enough for a second page.
    const hasLaterPage = async (value: string) => rowsIn((await send(resource, value, later)).body).length > 0;
    while (values.length > 1 && !(await hasLaterPage(values[0] ?? ''))) values.shift();
    const ask = (input: string) => send(resource, values[0] ?? '', input);

    const start = await ask(first);
    const { next_cursor, _next_page } = start.body as { next_cursor?: string; _next_page?: { token: string } };
    const token = encodeURIComponent(next_cursor ?? _next_page?.token ?? '');
    const answers = [start, await ask(later.replace('TOKEN', token)), await ask(empty)];
    expect(answers.map((answer) => accepted(resource, answer))).toEqual([200, 200, 200]);
    expect(answers.map(({ body }) => rowsIn(body).length > 0)).toEqual([true, true, false]);
    expect(accepted(resource, await ask(bad))).toBe(400);
  });

  test('Prism rejects a page whose rows lack their fields', async () => {
    const resource = resources[0] as Resource;
    const answer = await send(resource, '', pages[0]);
    rowsIn(answer.body).fill({});
    expect(complaints(resource, answer)).toContainEqual(expect.stringContaining('must have required property'));
  });
});

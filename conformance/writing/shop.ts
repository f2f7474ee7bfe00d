import { text as readText } from 'node:stream/consumers';
import {
  array,
  content,
  document,
  inPath,
  integer,
  json,
  object,
  ok,
  query,
  ref,
  save,
  searchOf,
  serve,
  text,
} from '../../test/support/kit.ts';

// A hand-made server with writes, whose tables a test can look into. It shares no code with src.

const readOnly = { ...integer, readOnly: true };
const SHELF = object({ id: readOnly, label: text }, { required: ['id', 'label'] });
const JAR = object(
  {
    id: readOnly,
    name: text,
    shelf_id: integer,
    grams: { type: ['integer', 'null'] },
    sealed: { type: 'boolean' },
    filled_at: { type: 'string', format: 'date-time' },
    batch: { ...text, writeOnly: true },
  },
  { required: ['id', 'name', 'shelf_id'] },
);
const limit = query('limit', { ...integer, default: 10, maximum: 20 });
const listing = (name, ...parameters) => ({
  parameters: [limit, query('offset'), ...parameters],
  responses: ok(object({ data: array(ref(name)), total: integer })),
});
const taking = (name, status) => ({
  requestBody: content(ref(name)),
  responses: { [status]: { description: 'OK', ...content(ref(name)) } },
});
const oneRow = (name) => ({
  parameters: [inPath('id', integer)],
  get: { responses: ok(ref(name)) },
  patch: taking(name, 200),
  delete: { responses: { 204: { description: 'Gone' } } },
});

export function shopDocument() {
  const sort = query('sort', { ...text, enum: ['grams', '-grams', 'filled_at', '-filled_at'] });
  const paths = {
    '/jars': {
      get: listing('Jar', sort, query('grams'), query('sealed', { type: 'boolean' }), query('batch', text)),
      post: taking('Jar', 201),
    },
    '/jars/{id}': oneRow('Jar'),
    '/shelves': { get: listing('Shelf'), post: taking('Shelf', 201) },
    '/shelves/{id}': oneRow('Shelf'),
    '/shelves/{shelf_id}/jars': { get: listing('Jar', inPath('shelf_id', integer)) },
  };
  return document(paths, { components: { schemas: { Jar: JAR, Shelf: SHELF } } });
}

const shown = ({ batch: _, ...row }) => row;
const rank = (value) => (typeof value === 'string' ? Date.parse(value) : (value ?? Number.MAX_SAFE_INTEGER));

function select(rows, search) {
  const [field, sign] = [search.get('sort')?.replace('-', '') ?? 'id', search.get('sort')?.startsWith('-') ? -1 : 1];
  const kept = rows.filter((row) =>
    ['grams', 'sealed', 'batch'].every((name) => !search.has(name) || String(row[name]) === search.get(name)),
  );
  const [offset, size] = ['offset', 'limit'].map((name) => Math.max(0, Math.floor(Number(search.get(name))) || 0));
  const sorted = kept.toSorted((a, b) => sign * (rank(a[field]) - rank(b[field])));
  return { data: sorted.slice(offset, offset + Math.min(size || 10, 20)).map(shown), total: kept.length };
}

/** `before` and `after` see each request, and may answer it with `[status, body]`, or drop it with `'drop'`. */
export async function startShop({
  before = (_call): unknown => undefined,
  after = (_call): unknown => undefined,
  contract = shopDocument(),
} = {}) {
  const tables = {
    shelves: [{ id: 1, label: 'Ours' }],
    jars: [{ id: 2, name: 'Plums', shelf_id: 1, grams: 5, sealed: true, filled_at: '2024-01-01T00:00:00Z' }],
  };
  const writes: string[] = [];
  let lastId = 2;

  function answer({ method, table, id, nested, body, search }) {
    const rows = tables[table];
    const row = rows.find((each) => each.id === id);
    if (id !== undefined && !row) return [404, {}];
    if (method === 'GET' && row && !nested) return [200, shown(row)];
    if (method === 'GET')
      return [200, select(nested ? tables.jars.filter((jar) => jar.shelf_id === id) : rows, search)];
    if (method === 'PATCH') return [200, shown(Object.assign(row, body))];
    if (method === 'POST') {
      if (table === 'jars' && !tables.shelves.some((shelf) => shelf.id === body.shelf_id))
        return [422, { shelf_id: 'does not exist' }];
      rows.push({ ...body, id: ++lastId });
      return [201, shown(rows.at(-1))];
    }
    if (table === 'shelves' && tables.jars.some((jar) => jar.shelf_id === id))
      return [409, { error: 'it still has jars' }];
    rows.splice(rows.indexOf(row), 1);
    return [204, ''];
  }

  const url = await serve(async (request, response) => {
    const [, table, id, nested] = request.url.replace(/\?.*/, '').split('/');
    const sent = await readText(request);
    const call = {
      method: request.method,
      table,
      id: id && Number(id),
      nested,
      body: sent && JSON.parse(sent),
      search: searchOf(request.url),
      tables,
      writes,
    };
    if (call.method !== 'GET') writes.push(`${call.method} ${request.url}`);
    const own = before(call) ?? answer(call);
    const result = after({ ...call, result: own }) ?? own;
    if (result === 'drop') request.socket.destroy();
    else json(response, result[1], result[0]);
  });
  return { url, contract: save(contract), tables, writes, original: structuredClone(tables) };
}

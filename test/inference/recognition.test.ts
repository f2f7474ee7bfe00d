import { describe, expect, test } from 'vitest';
import { contractFromDrafts, inferDrafts } from '../../src/contract/infer/index.ts';
import { missedLists } from '../../src/contract/infer/missed.ts';
import { buildContract } from '../../src/contract/lists/contract.ts';
import { array, document, inPath, integer, object, ok, query, ROW, text } from '../support/kit.ts';

const ROWS = array(ROW);
const BY_OFFSET = [query('limit'), query('offset')];
const BY_PAGE = [query('per_page'), query('page')];
const at = (pointer: string) => `$response.body#${pointer}`;
const get = (parameters, schema, more = {}) => ({ get: { parameters, responses: ok(schema), ...more } });
const inferred = (paths) => contractFromDrafts(document(paths), inferDrafts(document(paths)));

/** The list of `/boats`, as it is read back from the `x-list` that was inferred. */
function boats(parameters, schema, more = {}, path = '/boats') {
  const contract = inferred({ [path]: get(parameters, schema, more) });
  expect(contract.warnings).toEqual([]);
  return buildContract(contract.document).lists[0];
}

describe('the position', () => {
  const pageInfo = object({ endCursor: text, hasNextPage: { type: 'boolean' } });
  const opaque = query('offset', text, { description: 'An opaque token.' });
  test.each([
    ['declared as an array', [query('page', array(integer))], ROWS, { style: 'page' }],
    ['deprecated, with no other', [query('offset', integer, { deprecated: true })], ROWS, { style: 'offset' }],
    [
      'said to come from the Link header',
      [query('after', text, { description: 'As given in the `Link` header.' })],
      ROWS,
      { style: 'link', position: { param: 'after' }, reports: { next: '$response.header.Link' } },
    ],
    [
      'named starting_after, beside an end cursor',
      [query('starting_after', text)],
      object({ data: ROWS, pageInfo }),
      { style: 'cursor', reports: { cursor: at('/pageInfo/endCursor') } },
    ],
    [
      'a token named offset',
      [opaque],
      object({ data: ROWS, next_page: object({ offset: text }) }),
      { style: 'cursor', reports: { cursor: at('/next_page/offset') } },
    ],
    [
      'said to be the id of the last row',
      [query('marker', text, { description: 'The ID of the last boat you saw.' })],
      object({ boats: ROWS }),
      { style: 'after' },
    ],
  ])('%s', (_, parameters, schema, paging) => {
    expect(boats(parameters, schema).settings.paging).toMatchObject(paging);
  });

  test('is an open question where a token has no source', () => {
    const contract = inferred({ '/boats': get([query('limit'), opaque], object({ data: ROWS })) });
    expect(contract.lists).toEqual([]);
    expect(missedLists(contract)[0].reason).toContain('token');
  });
});

describe('the rows', () => {
  const crowded = { a: text, b: text, c: text, d: text, hints: array(text) };
  test.each([
    ['beside many other fields', object({ ...crowded, fleet: ROWS }), '/fleet'],
    ['beside other arrays', object({ metadata: ROWS, related_searches: ROWS, fleet: ROWS }), '/fleet'],
    ['three levels down', object({ message: object({ body: object({ fleet: ROWS }) }) }), '/message/body/fleet'],
    ['in a union, by its envelope', { oneOf: [ROWS, object({ collection: ROWS })] }, '/collection'],
    ['of several kinds', object({ data: array({ anyOf: [ROW, object({ id: integer, keel: text })] }) }), '/data'],
  ])('%s', (_, schema, name) => {
    expect(boats(BY_OFFSET, schema)).toMatchObject({ items: { name }, key: [{ name: 'id', type: 'integer' }] });
  });

  test.each(['messages', 'errors'])('named %s, where the path lists them', (name) => {
    expect(boats(BY_OFFSET, object({ [name]: ROWS }), {}, `/${name}`).items.name).toBe(`/${name}`);
  });

  test.each([
    ['one row', ROW],
    ['an array of arrays', array(ROWS)],
  ])('declared as %s', (_, schema) => {
    const list = boats(BY_PAGE, schema);
    expect([list.items.name, [...list.row.properties.keys()]]).toEqual(['', ['id', 'name']]);
    expect(inferred({ '/boats': get(BY_PAGE, schema) }).inferred.drafts[0].gaps.join()).toContain('one row');
  });

  test('of an open envelope are assumed, with its cursor', () => {
    const { settings } = boats([query('cursor', text)], object({ ok: text }, { additionalProperties: true }));
    expect(settings).toMatchObject({ items: at('/data'), paging: { style: 'cursor' }, assumed: ['envelope'] });
  });

  test('are read from an example, where there is no schema', () => {
    const example = { fleet: [{ code: 'B1', masts: 2 }] };
    const responses = { 200: { content: { 'application/json': { example } } } };
    const { settings } = boats(BY_OFFSET, {}, { responses });
    expect(settings).toMatchObject({ items: at('/fleet'), key: 'code', fields: { masts: { type: 'integer' } } });
  });

  test('are keyed by what addresses one of them', () => {
    const boat = object({ name: text, ref: text });
    const paths = { '/boats': get(BY_OFFSET, array(boat)), '/boats/{boat_ref}': get([inPath('boat_ref')], boat) };
    expect(inferred(paths).lists[0].settings.key).toBe('ref');
  });

  test('that look different are different collections, though their paths end alike', () => {
    const { lists } = inferred({
      '/boats': get(BY_OFFSET, ROWS),
      '/sold/boats': get(BY_OFFSET, ROWS),
      '/metrics/boats': get(BY_OFFSET, array(object({ boat_id: text }))),
    });
    expect(lists.map(({ collection }) => collection)).toEqual(['boats', 'boats', 'getMetricsBoats']);
  });
});

test.each(['number_of_results', 'unpaginatedCount'])('%s is a total', (name) => {
  expect(boats(BY_PAGE, object({ items: ROWS, [name]: integer })).paging.reports.total.name).toBe(`/${name}`);
});

describe('without paging', () => {
  const dated = array(object({ id: integer, time: { ...text, format: 'date-time' } }));

  test('rows that can be filtered are a list, unless a parameter may cut them short', () => {
    expect(boats([query('start_date', text)], dated).paging.style).toBe('none');
    expect(boats([query('start_date', text), query('max_rows')], dated)).toBeUndefined();
    expect(boats([query('units', text)], dated)).toBeUndefined();
  });

  test('a batch lookup is a list only where another shows the same rows', () => {
    const batch = { '/lookup': get([query('ids', array(integer), { required: true })], ROWS) };
    expect(inferred(batch).lists).toEqual([]);
    const { lists } = inferred({ '/boats': get(BY_OFFSET, ROWS), ...batch });
    expect(lists.map(({ collection }) => collection)).toEqual(['boats', 'boats']);
  });
});

describe('plain values', () => {
  test('are rows, and their own keys', () => {
    const { settings } = boats(BY_OFFSET, object({ total: integer, names: array(text) }));
    expect(settings).toMatchObject({ items: at('/names'), scalar: 'value', key: 'value' });
  });

  test('may be paged by a marker and a Link header', () => {
    const responses = { 200: { ...ok(object({ names: array(text) }))[200], headers: { Link: {} } } };
    expect(boats([query('n'), query('last', text)], {}, { responses }).settings.paging).toMatchObject({
      style: 'link',
      size: { param: 'n' },
      position: { param: 'last' },
    });
  });

  test('are not the tags of one row', () => {
    expect(boats(BY_PAGE, object({ name: text, port: text, tags: array(text) })).items.name).toBe('');
  });
});

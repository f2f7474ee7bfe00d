import { array, boolean, document, integer, object, ok, query, text, time } from '../support/kit.ts';

// One small document for each preset, shaped as its framework writes it, with no x-list but the preset's name.

const link = { type: ['string', 'null'] };
const FIELDS = { name: text, qty: { type: ['integer', 'null'] }, seen: time };
export const ITEM = object({ id: integer, ...FIELDS }, { required: ['id', 'name', 'qty', 'seen'] });
const items = array(ITEM);
const texts = (...names) => names.map((name) => query(name, text));
const numbers = (...names) => names.map((name) => query(name));
const integers = (...names) => Object.fromEntries(names.map((name) => [name, integer]));
const oneOf = (...values) => ({ type: 'string', enum: values });

export function documentFor(x, parameters, response) {
  return document({ '/items': { get: { operationId: 'list', 'x-list': x, parameters, responses: ok(response) } } });
}

export const CONVENTIONS = {
  'django-rest': [
    [
      ...numbers('page', 'page_size', 'qty__gte'),
      ...texts('ordering', 'name', 'name__istartswith', 'name__iendswith'),
      query('qty__isnull', boolean),
      query('qty__range', array(integer), { explode: false }),
      query('id__in', array(integer), { explode: false }),
    ],
    object({ count: integer, next: link, previous: link, results: items }),
  ],
  'spring-data': [
    [...numbers('page', 'size'), query('sort', array(text))],
    object({ content: items, last: boolean, ...integers('totalElements', 'totalPages', 'number', 'size') }),
  ],
  'json-api': [
    [...numbers('page[number]', 'page[size]', 'filter[qty]'), query('sort', oneOf('qty', '-qty', '-name'))],
    object({
      data: array(object({ id: integer, attributes: object(FIELDS, { required: Object.keys(FIELDS) }) })),
      links: object({ next: link, prev: link }),
    }),
  ],
  odata: [
    [...numbers('$top', '$skip'), ...texts('$filter', '$orderby'), query('$count', boolean)],
    object({ '@odata.count': integer, value: items }),
  ],
  postgrest: [[...texts('select', 'order', 'name', 'qty'), ...numbers('limit', 'offset')], items],
  laravel: [
    numbers('page', 'per_page'),
    object({ data: items, ...integers('current_page', 'per_page', 'total', 'last_page') }),
  ],
  'nestjs-paginate': [
    [
      ...numbers('page', 'limit'),
      query('sortBy', array(oneOf('id:ASC', 'id:DESC', 'qty:ASC', 'qty:DESC'))),
      query('filter.qty', array(text), { description: 'Available: $gte, $lte, $btw, $in, $null, $not' }),
      query('filter.name', array(text), { description: 'Available: $eq, $sw' }),
    ],
    object({ data: items, meta: object(integers('itemsPerPage', 'totalItems', 'currentPage', 'totalPages')) }),
  ],
  'platformatic-db': [
    [
      ...numbers('limit', 'offset', 'where.qty.eq', 'where.qty.gte'),
      ...texts('where.id.in', 'where.name.like'),
      query('totalCount', boolean),
      ...['id', 'qty'].map((name) => query(`orderby.${name}`, oneOf('asc', 'desc'))),
    ],
    items,
  ],
  loopback: [[query('filter', text, { description: 'Filter defining fields, where, include, order' })], items],
  'nestjs-crud': [
    [
      ...numbers('page', 'limit'),
      query('s', text),
      ...['filter', 'or', 'sort'].map((name) => query(name, array(text))),
    ],
    object({ data: items, ...integers('total', 'page', 'pageCount') }),
  ],
  aip: [[query('pageSize'), ...texts('pageToken', 'filter', 'orderBy')], object({ items, nextPageToken: text })],
};

export function conventionDocument(preset, own = {}) {
  return documentFor({ preset, ...own }, ...CONVENTIONS[preset]);
}

import type { Api } from './api.ts';
import { type Shape, Table } from './table.ts';
import { formatTime, holds, parseTime, type Row, refuse, select, shown, type Test, Time } from './values.ts';
import type { Variation } from './variation.ts';

const TRUE = ['t', 'true', 'y', 'yes', '1'];
const FEED = [{ field: '$revision', descending: false }];

const position: Shape = {
  fixed: ({ id, created }, dice) => ({ id: `g${id}`, recorded_at: created, asset: { id: `${dice.below(9)}` } }),
  changing: (dice) => ({
    latitude: dice.maybe(dice.below(9000) / 100),
    longitude: dice.maybe(-dice.below(9000) / 100),
    radius_accuracy: dice.maybe(dice.below(50)),
    $archived: dice.next() < 0.2,
  }),
};

const asset: Shape = {
  fixed: ({ id, created }) => ({ id: `${id}`, created_at: created, updated_at: created }),
  changing: (dice) => ({ name: dice.name(), code: dice.maybe(`00${dice.below(99)}`), $archived: dice.next() < 0.2 }),
};

export function iobee(variation: Variation): Api {
  const { gaps, pageSize = 100 } = variation;
  const tables: Api['tables'] = { geo_locations: new Table(position, variation), assets: new Table(asset, variation) };

  function revisionOf(token: string | null): number {
    if (token === null) return 0;
    const digits = /^~~~(\d+)\?$/.exec(Buffer.from(token, 'base64').toString())?.[1];
    if (digits) return Number(digits);
    return gaps === 'lenient' ? 0 : refuse('bad token', gaps ? 404 : 400);
  }

  return {
    tables,
    error: (_, message) => ({ error: message }),
    answer({ url, query, headers }) {
      const name = url.pathname.replace('/api/', '');
      const table = tables[name] ?? refuse('no such path', 404);
      const after = revisionOf(query.get('page_token'));
      const tests: Test[] = [(row) => Number(row.$revision) > after];
      if (TRUE.includes(query.get('active_only') ?? '')) tests.push((row) => !row.$archived);
      if (query.has('updated_since')) {
        const since = parseTime(query.get('updated_since') ?? '') ?? (gaps === 'lenient' ? null : refuse('bad time'));
        if (since) tests.push((row) => holds(row.updated_at ?? row.$updated, gaps ? 'gt' : 'ge', since));
      }
      const found = select(table.rows, tests, FEED, variation);
      const page = found.slice(0, pageSize);
      const token = Buffer.from(`~~~${page.at(-1)?.$revision ?? after}?`).toString('base64');
      const next = new URL(url);
      next.searchParams.set('page_token', token);
      const omit = TRUE.includes(query.get('omit_urls') ?? '');
      const remaining = found.length - page.length;
      const linked = (row: Row) =>
        row.asset && (!omit || gaps) ? { ...row, asset: { ...row.asset, url: `${url.origin}/api/assets` } } : row;
      const body = {
        [name]: page.map((row) => shown(linked(row), variation)),
        _next_page: { token, empty: remaining === 0, remaining, ...(omit ? {} : { url: next.href }) },
      };
      const xml = !gaps && headers.accept?.startsWith('application/xml');
      return { body: xml ? `<?xml version="1.0" encoding="UTF-8"?>${element('hash', body)}` : body };
    },
  };
}

function element(name: string, value: unknown): string {
  const tag = name.replace(/(?<=.)_/g, '-');
  const wrap = (text: unknown, type?: string) => `<${tag}${type ? ` type="${type}"` : ''}>${text}</${tag}>`;
  if (value === null) return `<${tag} nil="true"/>`;
  if (value instanceof Time) return wrap(formatTime(value, { times: 'truncated' }), 'dateTime');
  if (Array.isArray(value)) return wrap(value.map((item) => element(name.replace(/s$/, ''), item)).join(''), 'array');
  if (typeof value === 'object') return wrap(Object.entries(value).reduce((all, pair) => all + element(...pair), ''));
  if (typeof value === 'string') return wrap(value.replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
  return wrap(value, typeof value === 'boolean' ? 'boolean' : Number.isInteger(value) ? 'integer' : 'float');
}

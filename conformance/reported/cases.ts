import {
  Answer,
  at,
  decode,
  encode,
  fail,
  hex,
  integer,
  keyset,
  link,
  oneOf,
  random,
  slice,
  table,
  title,
  uuid,
} from './parts.ts';

/** Each kind of bug has been reported in public. A case gives its routes, and `bug` is false in its mended twin. */
export const cases = {
  // No ORDER BY: every query sees a few rows somewhere else.
  'order-drifts'(bug) {
    const rows = table((id, dice) => ({ id, name: title(dice), year_from: dice.int(2000) }));
    const drift = random(3);
    return {
      '/territories/'(query, url) {
        const size = Math.min(integer(query, 'page_size', 10, 1), 100);
        const page = integer(query, 'page', 1, 1);
        if ((page - 1) * size >= rows.length) fail(404, 'no such page');
        const scan = [...rows];
        if (bug) scan.push(...scan.splice(Math.floor(drift() * 440), 8));
        return {
          count: rows.length,
          next: page * size < rows.length ? link(url, { page: page + 1 }) : null,
          previous: page > 1 ? link(url, { page: page - 1 }) : null,
          results: slice(scan, (page - 1) * size, size),
        };
      },
    };
  },

  // The total forgets the `user` filter. Rows call that field `owner`.
  'total-under-unknown-filter'(bug) {
    const rows = table((id, dice) => ({ id, name: title(dice), owner: `user${dice.int(6)}` }));
    return {
      '/jobs'(query) {
        const found = rows.filter((row) => !query.has('user') || row.owner === query.get('user'));
        const offset = integer(query, 'offset', 0);
        return {
          total: (bug ? rows : found).length,
          offset,
          items: slice(found, offset, integer(query, 'limit', 100, 1)),
        };
      },
    };
  },

  // A negative limit reaches SQLite, where it means no limit.
  'negative-size'(bug) {
    const rows = table((id) => ({ id, height: id * 144, tx_id: hex(id) })).reverse();
    const lenient = (text, fallback) => (/^-?\d+$/.test(text ?? '') ? Number(text) : fallback);
    return {
      '/anchor/list'(query) {
        const limit = bug ? lenient(query.get('limit'), 50) : Math.min(integer(query, 'limit', 50, 1), 100);
        const offset = bug ? Math.max(lenient(query.get('offset'), 0), 0) : integer(query, 'offset', 0);
        const anchors = slice(rows, offset, limit < 0 ? Infinity : limit);
        return { count: anchors.length, anchors };
      },
    };
  },

  // The token is a time in whole seconds, and about eight rows share each second.
  'coarse-cursor'(bug) {
    let second = 0;
    const rows = table((id, dice) => ({ id: `sb-${hex(id)}`, startedAt: at(dice.int(8) ? second : ++second) }));
    return {
      '/v2/sandboxes'(query) {
        const after = query.has('nextToken') && decode(query.get('nextToken'));
        const keep = bug ? (row) => row.startedAt > after[0] : undefined;
        const { page, next } = keyset(rows, {
          value: (row) => row.startedAt,
          after,
          keep,
          size: integer(query, 'limit', 100, 1, 100),
        });
        const body = page.map(({ id, startedAt }) => ({ sandboxID: id, startedAt }));
        return new Answer(200, body, next ? { 'x-next-token': encode(next) } : {});
      },
    };
  },

  // Above 20 repeats the query parser makes an object, which then fails validation.
  'required-array'(bug) {
    const rows = table((id) => ({
      did: `did:plc:${hex(id)}`,
      handle: `user${id}.example.com`,
      indexedAt: at(id * 60),
    }));
    return {
      '/xrpc/admin.searchAccounts'(query) {
        const [offset] = query.has('cursor') ? decode(query.get('cursor')) : [0];
        const size = integer(query, 'limit', 50, 1, 100);
        return {
          accounts: slice(rows, offset, size),
          ...(offset + size < rows.length && { cursor: encode([offset + size]) }),
        };
      },
      '/xrpc/admin.getAccountInfos'(query) {
        const dids = query.getAll('dids');
        if (dids.length === 0) fail(400, 'dids is required');
        if (bug && dids.length > 20) fail(400, 'the first of dids is malformed');
        return { infos: rows.filter((row) => dids.includes(row.did)) };
      },
    };
  },

  // From a page whose rows all share one time, the previous link leads to an empty page.
  'previous-link'(bug) {
    const rows = table((id, dice) => ({ id, name: title(dice), created: at(id <= 130 ? 90000 : 90000 - id * 60) }));
    return {
      '/notes/'(query, url) {
        const [from, to] = query.has('cursor') ? decode(query.get('cursor')) : [0, 50];
        const results = rows.slice(from, to);
        const allTied = results.length > 0 && results[0].created === results.at(-1).created;
        const back = bug && allTied ? [0, 0] : [Math.max(from - 50, 0), from];
        return {
          next: to < rows.length ? link(url, { cursor: encode([to, to + 50]) }) : null,
          previous: from > 0 ? link(url, { cursor: encode(back) }) : null,
          results,
        };
      },
    };
  },

  // A join without DISTINCT: a row comes once for each of the asked tags that it has.
  'join-repeats-rows'(bug) {
    const tags = ['algebra', 'beginner', 'class', 'drawing', 'english', 'fractions', 'geometry', 'history'];
    const rows = table((id, dice) => ({ id: hex(id), title: title(dice), tags: tags.filter(() => dice.int(4) === 0) }));
    return {
      '/contentnode/'(query) {
        const asked = query.get('tags')?.split(',');
        const hits = (row) => (asked ? row.tags.filter((tag) => asked.includes(tag)) : [true]);
        const found = rows.flatMap((row) =>
          hits(row)
            .slice(0, bug ? undefined : 1)
            .map(() => row),
        );
        const size = integer(query, 'page_size', 25, 1);
        return { count: found.length, results: slice(found, (integer(query, 'page', 1, 1) - 1) * size, size) };
      },
    };
  },

  // With include=, the limit applies to joined rows, so pages are short.
  'include-shortens-pages'(bug) {
    const rows = table((id, dice) => ({ type: 'User', id: uuid(id), attributes: { name: title(dice) } }));
    const todos = (row) => [0, 1, 2].map((n) => ({ type: 'Todo', id: `${row.id}-${n}` }));
    return {
      '/api/users'(query) {
        const include = query.has('include') && oneOf(query.get('include'), ['todos']);
        const source = bug && include ? rows.flatMap((row) => todos(row).map(() => row)) : rows;
        const size = integer(query, 'page[size]', 50, 1);
        const data = [...new Set(slice(source, (integer(query, 'page[number]', 1, 1) - 1) * size, size))];
        return { data, ...(include && { included: data.flatMap(todos) }), meta: { unpaginatedCount: rows.length } };
      },
    };
  },

  // Elasticsearch refuses to go past row 10,000. The proposed fix refuses such pages cleanly.
  'result-window'(bug) {
    const rows = table((id, dice) => ({ id: `org-${hex(id)}`, name: title(dice) }), 12000);
    return {
      '/organizations'(query) {
        const page = integer(query, 'page', 1, 1, bug ? undefined : 500);
        if (page * 20 > 10000) fail(500, 'the search window was exceeded');
        return { number_of_results: rows.length, items: slice(rows, (page - 1) * 20, 20) };
      },
    };
  },

  // Cursors in standard base64 can hold a plus sign, and break when pasted into a URL.
  'cursor-named-after'(bug) {
    const rows = table((id, dice) => ({ id: uuid(id), name: `${title(dice)} ${dice.of(['>>>', '~~~', 'Ltd'])}` }));
    return {
      '/rest/companies'(query) {
        const after = query.has('starting_after') && decode(query.get('starting_after'));
        const { page, next } = keyset(rows, {
          value: (row) => row.name,
          after,
          size: Math.min(integer(query, 'limit', 60, 1), 200),
        });
        const endCursor = next && encode(next, bug ? 'base64' : 'base64url');
        return {
          data: { companies: page },
          pageInfo: { hasNextPage: next !== null, endCursor },
          totalCount: rows.length,
        };
      },
    };
  },

  // end_date means the midnight at its start, so the last day is lost.
  'date-only-bound'(bug) {
    const rows = table((id, dice) => ({
      id,
      event_name: title(dice),
      time: at(Math.floor(id / 3) * 86400 + (8 + dice.int(12)) * 3600),
    }));
    function day(query, name, fallback) {
      if (!query.has(name)) return fallback;
      return /^\d{4}-\d\d-\d\d$/.test(query.get(name)) ? query.get(name) : fail(400, `${name} is not a date`);
    }
    return {
      '/events'(query) {
        const from = `${day(query, 'start_date', '0000-01-01')}T00:00:00Z`;
        const to = `${day(query, 'end_date', '9999-01-01')}T${bug ? '00:00:00' : '23:59:59'}Z`;
        return rows.filter((row) => row.time >= from && row.time <= to);
      },
    };
  },
};

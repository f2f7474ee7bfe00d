import { describe, expect, test } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { Database } from '../../src/mock/database.ts';
import { textsOf } from '../../src/rows/phrases.ts';
import { COMMERCE } from '../../src/rows/vocabulary/commerce.ts';
import { CULTURE } from '../../src/rows/vocabulary/culture.ts';
import { GROUPS, PERSON } from '../../src/rows/vocabulary/people.ts';
import { WORK } from '../../src/rows/vocabulary/work.ts';
import { array, integer, object, text } from '../support/kit.ts';
import { rowsOf } from '../support/made-up.ts';

const time = { type: ['string', 'null'], format: 'date-time' };
const distinct = (rows, field: string) => new Set(rows.map((row) => row[field])).size;

describe('an issue tracker', async () => {
  const database = new Database(await loadContract({ contract: 'test/generate/tracker.yaml' }), {});
  const [users, issues] = ['User', 'Issue'].map((name) => database.store(name).rows);

  test('has people for users and assignees, and sentences for titles', () => {
    for (const { name, email } of users.slice(0, 50)) {
      expect(name).toMatch(/^[A-Z][a-z]+ [A-Z][a-z]+$/);
      expect(email).toBe(`${name.toLowerCase().replace(' ', '.')}@example.com`);
    }
    expect(distinct(users, 'email')).toBe(500);
    expect(users.map(({ name }) => name)).toEqual(
      expect.arrayContaining(issues.flatMap(({ assignee }) => assignee?.name ?? [])),
    );
    for (const { title } of issues.slice(0, 50)) expect(title).toMatch(/^[A-Z][a-z-]+( [a-z]+)+$/);
  });

  test('closes only closed issues, between their creation and their last change', () => {
    expect(distinct(issues, 'status')).toBe(3);
    for (const { status, createdAt, closedAt, updatedAt } of issues) {
      if (status) expect(closedAt !== null && closedAt !== undefined).toBe(status === 'closed');
      const times = [createdAt, closedAt ?? createdAt, updatedAt];
      expect(times).toEqual(times.toSorted());
    }
  });
});

test('a description names the states, a number identifies, and an expandable field holds an id', async () => {
  const kites = await rowsOf('/kites', {
    number: { ...integer, description: 'Identifies the kite in its club.', example: 42 },
    state: { ...text, description: 'Either open or closed.', example: 'open' },
    closed_at: time,
    customer: { description: 'ID of the customer.', anyOf: [text, object({ id: text })] },
  });
  expect(distinct(kites, 'number')).toBe(200);
  expect(new Set(kites.map(({ state }) => state))).toEqual(new Set(['open', 'closed']));
  for (const { state, closed_at, customer } of kites) {
    expect(closed_at === null).toBe(state === 'open');
    expect(customer).toMatch(/^cus-\d+$/);
  }
});

test.each([
  ['/repositories', /^[a-z]+-[a-z]+$/],
  ['/labels', /^[a-z]+$/],
  ['/files', /^[\w-]+\.(pdf|docx|png|csv)$/],
  ['/team-members', /^[A-Z][a-z]+ [A-Z][a-z]+$/],
  ['/kites', /^[A-Z][a-z]+ kite$/],
])('the names of %s suit them', async (path, form) => {
  for (const { name } of await rowsOf(path, { name: text }, { rows: 20 })) expect(name).toMatch(form);
});

test('a slug follows its title, and stays unique when titles repeat', async () => {
  const posts = await rowsOf('/posts', { title: text, slug: { ...text, pattern: '^[a-z0-9-]+$' } }, { rows: 1200 });
  expect(distinct(posts, 'slug')).toBe(1200);
  for (const { title, slug } of posts.slice(0, 50))
    expect(slug).toBe(title.toLowerCase().replace("'", '').replaceAll(' ', '-'));
});

test('the sums of an invoice add up, and it is paid when its status says so', async () => {
  const invoices = await rowsOf('/invoices', {
    status: { enum: ['open', 'paid', 'void'] },
    paid: { type: 'boolean' },
    history: object({ paid_at: time, voided_at: time }),
    ...Object.fromEntries(['subtotal', 'tax', 'total', 'amount_paid'].map((name) => [name, integer])),
  });
  for (const { status, paid, history, subtotal, tax, total, amount_paid } of invoices) {
    expect([paid, history.paid_at !== null, history.voided_at !== null]).toEqual([
      status === 'paid',
      paid,
      status === 'void',
    ]);
    expect([total, amount_paid]).toEqual([subtotal + tax, paid ? total : 0]);
  }
});

test('only closed pull requests are merged', async () => {
  const pulls = await rowsOf('/pulls', { state: { enum: ['open', 'closed'] }, merged_at: time });
  expect(new Set(pulls.filter(({ merged_at }) => merged_at).map(({ state }) => state))).toEqual(new Set(['closed']));
});

test('the rows of a response example lead, except where they break the schema or are placeholders', async () => {
  const row = object({ id: integer, name: { ...text, maxLength: 20 }, wind: text });
  const data = [
    { name: 'Red Delta', wind: 'light' },
    { name: 'string' },
    { name: 'A name that is far too long' },
    { name: 'Box Kite' },
  ];
  const content = { 'application/json': { schema: object({ data: array(row) }), example: { data } } };
  const kites = await rowsOf('/kites', {}, { operation: { responses: { 200: { description: 'OK', content } } } });
  expect(kites.slice(0, 2)).toMatchObject([{ name: 'Red Delta', wind: 'light' }, { name: 'Box Kite' }]);
});

test('objects that embed each other stay small', async () => {
  const names = Array.from({ length: 12 }, (_, index) => `Part${index}`);
  const links = names.flatMap((name) => {
    const part = { $ref: `#/components/schemas/${name}` };
    return [
      [`whole${name}`, part],
      [`expandable${name}`, { anyOf: [text, part] }],
    ];
  });
  const properties = Object.fromEntries(links);
  const schemas = Object.fromEntries(names.map((name) => [name, object({ id: text, ...properties })]));
  const [row] = await rowsOf('/machines', properties, { rows: 3, top: { components: { schemas } } });
  expect(Object.values(row.wholePart0).map((value) => typeof value)).toEqual(Array(13).fill('string'));
});

test('large whole numbers stay whole', async () => {
  await rowsOf('/wallets', { holder: { ...integer, example: 612_345_678_901 } });
});

test('the vocabulary expands to tidy texts, and gives no noun two meanings', () => {
  const kinds = [PERSON, ...GROUPS, ...WORK, ...COMMERCE, ...CULTURE];
  const texts = kinds.flatMap(({ names, prose = names, tags = names, fields }) =>
    [names, prose, tags, ...(fields?.values() ?? [])].flatMap(textsOf),
  );
  expect(texts.filter((each) => /[{}|\n]|^ | $| {2}|^$/.test(each))).toEqual([]);
  const nouns = kinds.flatMap((kind) => kind.nouns.split(/\s+/));
  expect(nouns.filter((noun, index) => nouns.indexOf(noun) !== index)).toEqual([]);
});

describe('a text field with no examples', () => {
  test.each([
    ['/tickets', 'type', text, /^(bug|feature|question|task)$/],
    ['/kites', 'account_type', text, /^(business|individual|non_profit|government)$/],
    ['/repositories', 'language', text, /^(TypeScript|Python|Go|Rust|Java|Ruby)$/],
    ['/users', 'job_title', text, /^(Engineer|Designer|Account Manager|Analyst|Head of Sales|Support Lead)$/],
    [
      '/kites',
      'fabric',
      { ...text, description: 'What it is made of, such as `nylon` or `paper`.' },
      /^(nylon|paper)$/,
    ],
    ['/kites', 'fabric', { ...text, default: 'silk' }, /^silk$/],
    ['/kites', 'flight_count', text, /^\d+$/],
    ['/kites', 'is_tethered', text, /^(true|false)$/],
    ['/kites', 'fabric', text, /^[A-Z][a-z]+ fabric$/],
    ['/viruses', 'value', text, /^[A-Z][a-z]+ virus$/],
  ])('suits %s: %s', async (path, field, schema, form) => {
    for (const row of await rowsOf(path, { [field]: schema }, { rows: 20 })) expect(row[field]).toMatch(form);
  });
});

test('of a long list of currencies, rows have the usual ones', async () => {
  const currency = { enum: ['USD', 'EUR', ...Array.from({ length: 40 }, (_, index) => `X${index}`)] };
  expect(new Set((await rowsOf('/kites', { currency })).map((row) => row.currency))).toEqual(new Set(['USD', 'EUR']));
});

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFile } from '../support/checks.ts';
import { compileErrors } from '../support/compile.ts';
import { checkoutDirectory, generateInto } from '../support/generated.ts';
import { LEDGER, ODDITIES, TRACKER } from './documents.ts';

const PROGRAM = `
import * as odd from './odd/client.js';
import { createClient, hasStatus, withResponse } from './tracker/client.js';
import type { components } from './tracker/schema.js';
import type { Handlers } from './tracker/server.js';

const api = createClient({ baseUrl: '', credentials: { bearer: async ({ refresh }) => String(refresh) } });
const fields = { name: 'Ada', email: 'a@example.com', role: 'admin' } as const;
const user = await api.createUser({ body: { ...fields, password: 'x' } });
// @ts-expect-error a request needs its writeOnly fields
api.createUser({ body: fields });
// @ts-expect-error a response has none
user.password;
// @ts-expect-error nor has a row
(await api.listUsers.page()).rows[0]?.password;
await api.uploadAttachment({ path: { issueId: 1 }, body: { file: new File([], 'a') } });
export const bytes: Blob = await api.downloadAttachment({ path: { attachmentId: 1 } });
export const nothing: undefined = await api.deleteUser({ path: { userId: user.id } });
export const name: string = (await withResponse(api.getMe)).data.name;
export const total: number | undefined = (await withResponse(api.listUsers.page, { query: { sort: 'name' } })).data.total;
// @ts-expect-error the input is still required
withResponse(api.getUser);

// A named schema is accepted in both directions.
const named: components['schemas']['User'] = user;
await api.replaceUser({ path: { userId: named.id }, body: named });
await api.createUser({ body: { ...fields, id: '', createdAt: '', password: 'x' } });
export const handlers: Handlers = {
  listUsers: () => ({ rows: [{ ...fields, id: '', createdAt: '' }] }),
  createUser: ({ body }) => ({ body: { ...body, name: body.password.trim() } }),
};

const other = odd.createClient({ baseUrl: '' });
const tree = await other.plant({ body: { name: 'a', pin: '1', children: [{ name: 'b', pin: '2' }] } });
export const height: number = tree.height + tree.id;
// @ts-expect-error at any depth
tree.children?.[0]?.pin;
// @ts-expect-error the other required fields stay so
other.plant({ body: { pin: '1' } });
other.adopt({ body: { kind: 'Cat' } });
other.scan({ body: { pages: [new Blob([])] } });
other.count({ path: { id: 2n ** 60n } });

export function explain(error: unknown): string | undefined {
  if (hasStatus(error, 404)) return error.body.title;
  if (odd.hasStatus(error, 409, 'plant')) return error.body.rival;
  if (odd.hasStatus(error, 409, 'adopt')) return error.body.owner;
  // @ts-expect-error without a name, it may be either call's
  if (odd.hasStatus(error, 409)) error.body.rival;
  // @ts-expect-error no such call
  odd.hasStatus(error, 409, 'fell');
  return odd.hasStatus(error, 422) ? error.body.reason : undefined;
}
`;

const EXACT_PROGRAM = `
import { InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import * as ledger from './ledger/client.js';
import { createQueries } from './ledger/queries.js';
import * as odd from './odd/client.js';
import * as oddQueries from './odd/queries.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, ...same: Same<Actual, Expected> extends true ? [] : [never]) => void;
declare const setting: boolean;
declare const options: ledger.ClientOptions;
declare const named: ReturnType<typeof ledger.createClient>;
const [isWide, isPlain] = [is<number | bigint>(), is<number>()];
const idOf = async <Id>(api: { list: { page(): Promise<{ rows: { id: Id }[] }> } }) => (await api.list.page()).rows[0]!.id;
const baseUrl = '';
const cache = new QueryClient();

const exact = ledger.createClient({ baseUrl, bigints: true });
isWide(await idOf(exact));
isWide(await idOf(ledger.createClient({ baseUrl, bigints: setting })));
for await (const { rows } of exact.list.pages()) isWide(rows[0]!.id);
for await (const row of exact.list.rows()) {
  isPlain(row.count);
  isWide(row.parts[0]!);
  is<number | bigint | null>()(row.parent);
  is<number | bigint | null>()(row.older);
  // @ts-expect-error writeOnly fields are still absent
  row.pin;
}
isWide(new InfiniteQueryObserver(cache, createQueries(exact).list.infinite()).getCurrentResult().data!.pages[0]!.rows[0]!.id);
const counters = odd.createClient({ baseUrl, bigints: true });
const input = { path: { id: 1 } };
isWide((await counters.count(input)).id);
isWide((await odd.withResponse(counters.count, input)).data.id);
isWide((await cache.fetchQuery(oddQueries.createQueries(counters).count.query(input))).id);

isPlain(await idOf(ledger.createClient({ baseUrl })));
isPlain(await idOf(ledger.createClient({ baseUrl, bigints: false })));
isPlain(await idOf(ledger.createClient(options)));
isPlain(await idOf(ledger.createClient(JSON.parse('{}'))));
isPlain(await idOf(named));
is<number | null>()(({} as ledger.ListRow).older);
isPlain((await cache.fetchQuery(createQueries(named).list.query())).rows[0]!.id);

const queries = oddQueries.createQueries(odd.createClient({ baseUrl }));
const { error } = new MutationObserver(cache, queries.adopt.mutation()).getCurrentResult();
if (error?.status) is<string>()(error.body.owner);
is<odd.ErrorOf<'count'> | null>()(new QueryObserver(cache, queries.count.query(input)).getCurrentResult().error);
new QueryObserver(cache, { ...queries.count.query(input), retry: false });
`;

const scratch = checkoutDirectory();
const generate = (name, contract) => generateInto(join(scratch, name), contract, { tanstack: true });
await generate('tracker', TRACKER);
await generate('odd', scratchFile('odd.json', JSON.stringify(ODDITIES), scratch));
await generate('ledger', scratchFile('ledger.json', JSON.stringify(LEDGER), scratch));

test('requests, responses and errors each have their own types', () => {
  const programs = [scratchFile('program.ts', PROGRAM, scratch), scratchFile('exact.ts', EXACT_PROGRAM, scratch)];
  expect(compileErrors(programs)).toEqual([]);
});

test('a client gets only the optional parts of the runtime that it imports', () => {
  const optional = (name) =>
    readdirSync(join(scratch, name, 'runtime')).filter((file) => /^(forms|links|pin)\./.test(file));
  expect([optional('ledger'), optional('odd')]).toEqual([[], ['forms.ts']]);
});

import { expect, test } from 'vitest';
import { array, integer, object, ok, query, ref, text, time } from '../support/kit.ts';
import { action, backend, resource } from './resources.ts';

// As springdoc writes it: no schema requires anything.
const schemas = {
  Agent: object({ id: integer, name: text, email: text }),
  AgentSummary: object({ id: integer, name: text }),
  Comment: object({ id: integer, ticketId: integer, body: text, author: ref('AgentSummary'), createdAt: time }),
  Ticket: object({
    id: integer,
    subject: text,
    status: { ...text, enum: ['OPEN', 'RESOLVED', 'CLOSED', 'CANCELLED'] },
    priority: { ...text, enum: ['LOW', 'HIGH'] },
    assignee: ref('AgentSummary'),
    commentCount: integer,
    createdAt: time,
    resolvedAt: time,
    closedAt: time,
  }),
};
const paths = {
  ...resource('/agents', 'Agent'),
  '/agents/me': { get: { responses: ok(ref('Agent')) } },
  '/agents/me/tickets': { get: { parameters: [query('offset'), query('limit')], responses: ok(array(ref('Ticket'))) } },
  ...resource('/tickets', 'Ticket', { body: object({ subject: text, priority: text }) }),
  ...resource('/tickets/{ticketId}/comments', 'Comment', { body: object({ body: text }) }),
  ...action('/tickets/{id}/assign', 'Ticket', object({ agentId: integer })),
  ...Object.assign(
    {},
    ...['unassign', 'resolve', 'close', 'cancel', 'reopen'].map((verb) => action(`/tickets/{id}/${verb}`, 'Ticket')),
  ),
};
const open = (options = {}) => backend(paths, schemas, options);

test('a new row has the state and the count that no request can set, and nothing else', async () => {
  const send = await open();
  const ticket = await send('/tickets', 'POST', { subject: 'Help' });
  expect(ticket).toEqual({ id: 21, subject: 'Help', status: 'OPEN', commentCount: 0, createdAt: expect.any(String) });
});

test('the caller is a row of the people who have a /me, and the author of what they write', async () => {
  const send = await open();
  const { id, name } = await send('/agents/me');
  expect((await send('/tickets/2/comments', 'POST', { body: 'On it' })).author).toEqual({ id, name });
});

test("a list below /me has the caller's rows alone", async () => {
  const send = await open();
  const [me, tickets] = [await send('/agents/me'), await send('/tickets?limit=100')];
  const mine = tickets.filter(({ assignee }) => assignee?.id === me.id);
  expect(mine.length).toBeGreaterThan(0);
  expect(mine.length).toBeLessThan(tickets.length);
  expect(await send('/agents/me/tickets?limit=100')).toEqual(mine);
});

test('assigning names the assignee, and unassigning takes them away', async () => {
  const send = await open();
  const { id, name } = await send('/agents/16');
  expect((await send('/tickets/2/assign', 'POST', { agentId: id })).assignee).toEqual({ id, name });
  expect(await send('/tickets/2/unassign', 'POST')).not.toHaveProperty('assignee');
});

test.each(['close', 'cancel'])('to %s keeps the time of resolving', async (verb) => {
  const send = await open();
  const { id } = await send('/tickets', 'POST', { subject: 'Help' });
  const { resolvedAt } = await send(`/tickets/${id}/resolve`, 'POST');
  expect(resolvedAt).toEqual(expect.any(String));
  expect(await send(`/tickets/${id}/${verb}`, 'POST')).toMatchObject({ resolvedAt });
});

test('reopening undoes both the closing and the resolving', async () => {
  const send = await open();
  for (const verb of ['reopen', 'resolve', 'close']) await send(`/tickets/1/${verb}`, 'POST');
  const { status, resolvedAt, closedAt } = await send('/tickets/1/reopen', 'POST');
  expect([status, resolvedAt, closedAt]).toEqual(['OPEN', undefined, undefined]);
});

test('the comments of the first tickets are younger than those tickets', async () => {
  const send = await open({ rows: 500 });
  for (const { id, createdAt } of (await send('/tickets?limit=20')).slice(3)) {
    const [first] = await send(`/tickets/${id}/comments?limit=1`);
    if (first) expect(first.createdAt > createdAt).toBe(true);
  }
});

test('the control API says where it is, to whoever looks for it below the base path', async () => {
  const send = await open();
  expect(JSON.stringify(await send('/api/v1/__mock/reset', 'POST'))).toContain('The control API is at /__mock');
});

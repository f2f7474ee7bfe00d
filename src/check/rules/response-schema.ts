import { writeMessage } from '../../dialects/wire.ts';
import { judgeBody } from '../judge/schema.ts';
import { failed, type Outcome, passed } from '../outcome.ts';
import type { Page } from '../page.ts';
import { always, type Rule, watch } from '../rule.ts';
import type { Session } from '../session.ts';
import { show } from '../text.ts';

export const responseSchema: Rule = {
  id: 'response-schema',
  promise:
    'Every success has the documented status, is JSON, and fits the response schema. An error never comes as a success.',
  when: 'always',
  appliesTo: always,
  follows: ['feed-end', 'rows-ahead', 'reported-size'],
  probes: (session) =>
    watch(
      session.pages.filter((page) => page.succeeded && !page.exchange.request.headers.accept?.includes('xml')),
      judge,
    ),
};

function judge(page: Page, { operation }: Session): Outcome | undefined {
  const { success, items, responses } = operation;
  if (!page.isReadable) return failed(`got ${page.describe()}`, page);
  if (!page.isRegular) return undefined;
  const type = page.exchange.headers['content-type'];
  if (!type?.includes('json')) return failed(`the Content-Type is ${show(type)}`, page);
  if (page.status !== success.status && !responses.has(String(page.status)) && !responses.has('2XX')) {
    return failed(`the status is ${page.status}, not ${success.status}`, page);
  }
  // Null in place of the rows is for `empty-page` to report.
  const { body } = Array.isArray(page.items) ? page.exchange : writeMessage(page.exchange, items, []);
  return success.content ? judgeBody(page, success.content.schema, body) : passed;
}

import { withholdsFields } from '../../../contract/schema/marks.ts';
import { show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { NO_ROWS } from '../../judge/skip.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { type Rule, watch } from '../rule.ts';

export const responseSchema: Rule = {
  id: 'response-schema',
  promise:
    'Every success has the documented status, is JSON, and fits the response ' +
    'schema, without writeOnly fields. An error never comes as a success.',
  promiseFor({ guessed }) {
    return guessed ? 'No response shows a writeOnly field.' : this.promise;
  },
  when: 'always; on a guessed list, only that no `writeOnly` field is shown',
  appliesTo: ({ guessed, success }) =>
    !guessed || Boolean(success.content && withholdsFields(success.content.schema, 'response')),
  owed: true,
  follows: ['feed-end', 'rows-ahead', 'reported-size'],
  probes: (session) =>
    watch(
      session.pages.filter((page) => page.succeeded && !page.exchange.request.headers.accept?.includes('xml')),
      judge,
      NO_ROWS,
    ),
};

function judge(page: Page, { operation }: Session): Outcome | undefined {
  const { success, responses, guessed } = operation;
  const fit = page.mismatch ? failed(page.mismatch, page) : passed;
  // An empty page can break the schema, but cannot show that rows keep it.
  const outcome = page.mismatch || page.rows.length > 0 ? fit : undefined;
  if (guessed) return outcome;
  if (!page.isReadable) return failed(`got ${page.describe()}`, page);
  if (page.status === 204 && !responses.has('204') && !responses.has('2XX'))
    return failed('a 204 is not documented', page);
  if (!page.isRegular) return undefined;
  const type = page.exchange.headers['content-type'];
  if (!/json/i.test(type ?? '')) return failed(`the Content-Type is ${show(type)}`, page);
  if (page.status !== success.status && !responses.has(String(page.status)) && !responses.has('2XX')) {
    return failed(`the status is ${page.status}, not ${success.status}`, page);
  }
  return outcome;
}

import { responseFor } from '../../../contract/operations.ts';
import { show } from '../../../query/text.ts';
import { isClientError } from '../../http/exchange.ts';
import { failed, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { describeMismatch } from '../../list/mismatch.ts';
import { type Rule, watch } from '../rule.ts';

export const errorBody: Rule = {
  id: 'error-body',
  promise: 'An error has the body that is documented for its status.',
  when: 'a 4xx response with a JSON schema, unless `error-body` is assumed',
  appliesTo: ({ responses, assumed }) =>
    !assumed.has('error-body') && [...responses].some(([status, { content }]) => status.startsWith('4') && content),
  probes: ({ pages, operation }) =>
    watch(
      pages.filter(isClientError),
      (page) => {
        const schema = responseFor(operation, page.status)?.content?.schema;
        if (!schema) return undefined;
        const { body, text } = page.exchange;
        const problem =
          body === undefined
            ? `the body of a ${page.status} is not JSON: ${show(text)}`
            : describeMismatch(body, schema);
        return problem ? failed(problem, page) : passed;
      },
      needs('a request that the server refuses with a documented status'),
    ),
};

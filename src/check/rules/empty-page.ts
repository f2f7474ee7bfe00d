import { parsePointer } from '../../query/json.ts';
import { failed, passed } from '../outcome.ts';
import { type Rule, watch } from '../rule.ts';
import { show } from '../text.ts';

export const emptyPage: Rule = {
  id: 'empty-page',
  promise: 'A page without rows has [], and never null or nothing.',
  when: 'always, unless the schema makes the rows nullable',
  appliesTo: ({ success, items }) => !success.content?.schema.at(parsePointer(items.name))?.nullable,
  probes({ pages, operation }) {
    const path = parsePointer(operation.items.name);
    const envelope = operation.success.content?.schema.at(path.slice(0, -1));
    // A schema that does not require the field lets the server leave it out.
    const mayBeAbsent = envelope !== undefined && !envelope.required.includes(path.at(-1) ?? '');
    const empty = pages.filter((page) => page.isReadable && page.rows.length === 0);
    return watch(
      empty,
      (page) =>
        Array.isArray(page.items) || (page.items === undefined && mayBeAbsent)
          ? passed
          : failed(`an empty page has ${show(page.items)} in place of []`, page),
      'needs a request that matches no rows: a filter, or a page past the end',
    );
  },
};

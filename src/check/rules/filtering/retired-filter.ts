import { fillPattern } from '../../../dialects/filter/wrapping.ts';
import { write } from '../../../dialects/wire.ts';
import { readField } from '../../../query/row.ts';
import { failed, passed } from '../../judge/outcome.ts';
import { needs } from '../../judge/skip.ts';
import { probe, type Rule } from '../rule.ts';

export const retiredFilter: Rule = {
  id: 'retired-filter',
  promise: 'A retired parameter never takes effect: it is refused or ignored.',
  when: '`retired`',
  appliesTo: ({ filtering }) => filtering.retired.length > 0,
  probes({ operation }, { ask, pages: [first] }) {
    const distinct = (path: string): number => new Set(first.rows.map((row) => readField(row, path))).size;
    const field = [...operation.fields.values()].find(
      ({ type, path }) => type === 'string' && distinct(path) > 1 && readField(first.rows[0] ?? {}, path),
    );
    if (!field) return needs('rows that differ in a text field');
    const value = readField(first.rows[0] ?? {}, field.path);
    return operation.filtering.retired.map((pattern) => {
      const name = fillPattern(pattern, field.name, '');
      return probe(name, async (session) => {
        const page = await session.get({ ...ask, tamper: (wire) => write(wire, { in: 'query', name }, value) });
        const hasFiltered = page.isReadable && page.rows.every((row) => readField(row, field.path) === value);
        return hasFiltered ? failed(`it filtered the list down to ${page.rows.length} rows`, page) : passed;
      });
    });
  },
};

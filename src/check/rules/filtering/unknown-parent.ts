import { write } from '../../../dialects/wire.ts';
import { skipped } from '../../judge/skip.ts';
import { judgeStatus } from '../../judge/status.ts';
import { strangerTo } from '../../probes/values.ts';
import { orElse, probe, type Rule } from '../rule.ts';

export const unknownParent: Rule = {
  id: 'unknown-parent',
  promise: 'A list under a row that does not exist is a 404, not an empty page.',
  when: 'a path parameter that filters on a field with `references`, and a documented 404',
  appliesTo: ({ filtering, responses }) =>
    responses.has('404') && filtering.options.some(({ slot, fields }) => slot?.in === 'path' && fields[0]?.references),
  probes({ context }) {
    const parents = context.scope.filter(({ option }) => option.slot?.in === 'path' && option.fields[0]?.references);
    const probes = parents.map(({ option, values: [value = ''] }) =>
      probe(`an unknown ${option.label}`, (session) =>
        judgeStatus(session, { tamper: (wire) => write(wire, option.slot, strangerTo(value)) }, 404),
      ),
    );
    return orElse(probes, skipped('value', 'the value of the path parameter does not have the type of its field'));
  },
};

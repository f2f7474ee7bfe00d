import type { ListOperation } from '../../../contract/model.ts';
import type { FilterOption } from '../../../dialects/filter/types.ts';
import { write } from '../../../dialects/wire.ts';
import { invalidRequest, rejects } from '../../probes/invalid.ts';
import type { Rule } from '../rule.ts';

function requiredOf({ filtering }: ListOperation): FilterOption[] {
  return filtering.options.filter(
    ({ required, slot, default: usual }) => required && slot?.in !== 'path' && usual === undefined,
  );
}

export const requiredParameter: Rule = {
  id: 'required-parameter',
  promise: 'A request without a required filter is rejected.',
  when: 'a filter whose parameter is `required`',
  appliesTo: (operation) => requiredOf(operation).length > 0,
  probes: (session) =>
    requiredOf(session.operation).map(({ label, slot }) =>
      rejects(invalidRequest(session, `without ${label}`, (wire) => write(wire, slot, undefined))),
    ),
};

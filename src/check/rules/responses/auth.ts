import type { ListOperation } from '../../../contract/model.ts';
import { isInRequest, isSecured } from '../../../contract/security.ts';
import { type Wire, write } from '../../../dialects/wire.ts';
import { passed } from '../../judge/outcome.ts';
import { judgeStatus } from '../../judge/status.ts';
import type { Ask } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { smallestSize } from '../../probes/sizes.ts';
import { type Probe, probe, type Rule } from '../rule.ts';

export const auth: Rule = {
  id: 'auth',
  promise: 'A request that lacks any one of its credentials gets a 401, or a 403 where no 401 is documented.',
  when: '`security`',
  appliesTo: (operation) => isSecured(operation) && operation.security.flat().every(isInRequest),
  probes: (session) => [...missingCredentials(session), ...malformedCredential(session)],
};

function missingCredentials({ operation, context }: Session): Probe[] {
  const { security } = operation;
  const sent = security.find((credentials) => credentials.every((each) => context.http.target.sends(each)));
  // With alternatives, leaving out one credential may just select another way in.
  const omissions = sent && security.length === 1 ? sent.map((each) => [each]) : [security.flat()];
  return omissions.map((without) => {
    const names = new Set(without.map(({ name }) => name));
    return refuses(operation, `without ${[...names].join(' and ')}`, { without });
  });
}

/** A header without its scheme is no credential, and so is no wrong guess that could lock an account. */
function malformedCredential({ operation }: Session): Probe[] {
  const credentials = operation.security.flat();
  const schemed = credentials.find(({ prefix }) => prefix);
  if (!schemed) return [];
  const { name } = schemed;
  const tamper = (wire: Wire): Wire => write(wire, { in: 'header', name }, 'listwright');
  const without = operation.security.length > 1 ? credentials : [];
  return [refuses(operation, `${name} without its scheme`, { tamper, without })];
}

function refuses(operation: ListOperation, subject: string, ask: Ask): Probe {
  const { responses } = operation;
  const documented = [401, 403].filter((status) => responses.has(String(status)));
  return probe(subject, async (session) => {
    const full = { size: smallestSize(operation), ...ask };
    const { status } = await session.get(full);
    const allowed = documented.length > 0 ? documented.slice(0, 1) : [401, 403];
    return allowed.includes(status) ? passed : judgeStatus(session, full, allowed[0]);
  });
}

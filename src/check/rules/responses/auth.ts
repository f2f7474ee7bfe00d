import type { ListOperation } from '../../../contract/model.ts';
import { isInRequest, isSecured } from '../../../contract/security.ts';
import { type Wire, write } from '../../../dialects/wire.ts';
import { judgeStatus } from '../../judge/rejection.ts';
import type { Ask } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { smallestSize } from '../../probes/sizes.ts';
import { type Probe, probe, type Rule } from '../rule.ts';

export const auth: Rule = {
  id: 'auth',
  promise: 'A request that lacks any one of its credentials gets a 401.',
  when: '`security`',
  appliesTo: (operation) => isSecured(operation) && operation.security.flat().every(isInRequest),
  probes: (session) => [...missingCredentials(session), ...malformedCredential(session)],
};

function missingCredentials({ operation, context }: Session): Probe[] {
  const { security } = operation;
  const sent = security.find((credentials) => credentials.every((each) => context.target.sends(each)));
  // With alternatives, leaving out one credential may just select another way in.
  const omissions = sent && security.length === 1 ? sent.map((each) => [each]) : [security.flat()];
  return omissions.map((without) => {
    const names = new Set(without.map(({ name }) => name));
    return refuses(operation, `without ${[...names].join(' and ')}`, { without });
  });
}

/** A header without its scheme is no credential, and so is no wrong guess that could lock an account. */
function malformedCredential({ operation, effort }: Session): Probe[] {
  const credentials = operation.security.flat();
  const schemed = credentials.find(({ prefix }) => prefix);
  if (!schemed || !effort.convention) return [];
  const { name } = schemed;
  const tamper = (wire: Wire): Wire => write(wire, { in: 'header', name }, 'listwright');
  const without = operation.security.length > 1 ? credentials : [];
  return [refuses(operation, `${name} without its scheme`, { tamper, without })];
}

function refuses(operation: ListOperation, subject: string, ask: Ask): Probe {
  const { responses } = operation;
  const status = responses.has('403') && !responses.has('401') ? 403 : 401;
  return probe(subject, (session) => judgeStatus(session, { size: smallestSize(operation), ...ask }, status));
}

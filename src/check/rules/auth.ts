import { isSecured } from '../../contract/operations.ts';
import { type Wire, write } from '../../dialects/wire.ts';
import { judgeStatus } from '../judge/rejection.ts';
import { smallestSize } from '../probes/sizes.ts';
import { probe, type Rule } from '../rule.ts';

export const auth: Rule = {
  id: 'auth',
  promise: 'A request that lacks any one of its credentials gets a 401.',
  when: '`security`',
  appliesTo: isSecured,
  probes({ operation, setting, effort }) {
    const { security, responses } = operation;
    const status = responses.has('403') && !responses.has('401') ? 403 : 401;
    const sent = security.find((credentials) => credentials.every((each) => setting.target.sends(each)));
    // With alternatives, leaving out one credential may just select another way in.
    const omissions = sent && security.length === 1 ? sent.map((each) => [each]) : [security.flat()];
    const size = smallestSize(operation);
    // A header without its scheme is no credential, and so is no wrong guess that could lock an account.
    const malformed = (effort.convention ? security.flat() : [])
      .filter(({ prefix }) => prefix)
      .slice(0, 1)
      .map(({ name }) => {
        const tamper = (wire: Wire): Wire => write(wire, { in: 'header', name }, 'listwright');
        return probe(`${name} without its scheme`, (session) =>
          judgeStatus(session, { size, tamper, without: security.length > 1 ? security.flat() : [] }, status),
        );
      });
    const missing = omissions.map((without) =>
      probe(`without ${[...new Set(without.map(({ name }) => name))].join(' and ')}`, (session) =>
        judgeStatus(session, { size, without }, status),
      ),
    );
    return [...missing, ...malformed];
  },
};

import { isSecured } from '../../contract/operations.ts';
import { judgeStatus } from '../judge/rejection.ts';
import { smallestSize } from '../probes/sizes.ts';
import { probe, type Rule } from '../rule.ts';

export const auth: Rule = {
  id: 'auth',
  promise: 'A request that lacks any one of its credentials gets a 401.',
  when: '`security`',
  appliesTo: isSecured,
  probes({ operation, setting }) {
    const { security, responses } = operation;
    const status = responses.has('403') && !responses.has('401') ? 403 : 401;
    const sent = security.find((credentials) => credentials.every((each) => setting.target.sends(each)));
    // With alternatives, leaving out one credential may just select another way in.
    const omissions = sent && security.length === 1 ? sent.map((each) => [each]) : [security.flat()];
    return omissions.map((without) =>
      probe(`without ${[...new Set(without.map(({ name }) => name))].join(' and ')}`, (session) =>
        judgeStatus(session, { size: smallestSize(operation), without }, status),
      ),
    );
  },
};

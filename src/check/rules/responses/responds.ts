import { passed } from '../../judge/outcome.ts';
import { always, probe, type Rule } from '../rule.ts';

/** Reading the sample is its probe: when that fails, `tryRules` fails this rule and runs no other. */
export const responds: Rule = {
  id: 'responds',
  promise: 'An ordinary request gets a success, in time, with JSON that holds the rows.',
  when: 'always',
  appliesTo: always,
  owed: true,
  probes: () => [probe('the first pages', (session) => session.sample().then(() => passed))],
};

import type { LintRule } from '../rule.ts';

export const listKey: LintRule = {
  name: 'list-key',
  severity: 'warning',
  check(list) {
    if (list.key.length > 0) return undefined;
    return {
      path: [...list.nodePath, 'x-list'],
      message:
        `${list.id} has no key, so its rows can be told apart only by their content. ` +
        'Name the identifying field in x-list.key.',
    };
  },
};

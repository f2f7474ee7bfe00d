import { labelOf } from '../../../dialects/wire.ts';
import type { LintRule } from '../rule.ts';
import { inputSchema } from '../rule.ts';

export const clampedSizeMaximum: LintRule = {
  name: 'clamped-size-maximum',
  severity: 'error',
  check(list, { pathOf }) {
    const { slot, over, max } = list.paging.size;
    if (over !== 'clamp' || !slot) return undefined;
    const parts = inputSchema(list, list.settings.paging?.size?.param)?.parts ?? [];
    for (const keyword of ['maximum', 'exclusiveMaximum']) {
      const part = parts.find((each) => typeof each[keyword] === 'number');
      if (!part) continue;
      return {
        path: [...pathOf(part), keyword],
        message:
          `"${labelOf(slot)}" is clamped, but with this ${keyword} a validator rejects a larger value. ` +
          `Remove it, and keep paging.size.max: ${max} in x-list.`,
      };
    }
    return undefined;
  },
};

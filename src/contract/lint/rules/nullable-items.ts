import { parsePointer } from '../../../query/json.ts';
import { Schema } from '../../schema/schema.ts';
import type { LintRule } from '../rule.ts';

export const nullableItems: LintRule = {
  name: 'nullable-items',
  severity: 'warning',
  check(list, { pathOf }) {
    const array = list.success.content?.schema.at(parsePointer(list.items.name));
    const part = array?.parts.findLast((each) => new Schema(array.document, each).nullable);
    if (!part) return undefined;
    const keyword = ['nullable', 'oneOf', 'anyOf'].find((name) => part[name]) ?? 'type';
    return {
      path: [...pathOf(part), keyword],
      message: 'the array of rows may be null, so every client needs a special case. Send [] for an empty page.',
    };
  },
};

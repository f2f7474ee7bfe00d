import type { SortSyntax, SortTerm } from '../../../dialects/sort/types.ts';
import { BadRequest } from '../../../dialects/wire.ts';
import { asArray } from '../../../query/json.ts';
import { decodeEnumValue } from '../../lists/sorting.ts';
import type { LintRule } from '../rule.ts';
import { inputSchema } from '../rule.ts';

export const sortEnumDefault: LintRule = {
  name: 'sort-enum-default',
  severity: 'warning',
  check(list, { pathOf }) {
    const { syntax, default: stated } = list.sorting;
    const param = list.settings.sort?.param;
    const schema = inputSchema(list, param);
    const part = schema?.member.parts.find((each) => Array.isArray(each.enum));
    if (!syntax || !schema || !part) return undefined;
    const offered = asArray(part.enum).flatMap((value) => termsOf(value, syntax));
    const declared = asArray(schema.get('default') ?? []).flatMap((value) => termsOf(value, syntax));
    // Later keys of the default order only break ties. A split sort has its direction in another parameter.
    const missing = [...declared, ...stated.slice(0, 1)].find(
      ({ name, direction }) =>
        !offered.some((term) => term.name === name && (syntax.style === 'split' || term.direction === direction)),
    );
    if (!missing) return undefined;
    return {
      path: [...pathOf(part), 'enum'],
      message:
        `the enum of "${param}" lacks the default order (${missing.name}, ${missing.direction}ending), ` +
        'so a client cannot ask for it. Add it.',
    };
  },
};

function termsOf(value: unknown, syntax: SortSyntax): SortTerm[] {
  const decoded = decodeEnumValue(String(value), syntax);
  return decoded instanceof BadRequest ? [] : decoded;
}

import { BadRequest } from '../wire.ts';
import type { FilterOption, Where, WhereDialect } from './types.ts';

/**
 * `filter[name][like]`, `q[year_gteq]`, `year__gte`: the parameter's name holds the field and the operator.
 * Each known pair is an ordinary parameter, so names are looked up whole and underscores are never ambiguous.
 * What is left for the dialect is a name that fits the pattern and is not known.
 */
export const template: WhereDialect = {
  encode: (wire) => wire,
  decode(wire, where, options, reserved) {
    if (where.unknown === 'ignore') return [];
    const known = new Set([...reserved, ...options.map((option) => option.slot?.name)]);
    const stranger = wire.query.find(([name]) => !known.has(name) && fitsPattern(name, where, options));
    if (stranger) throw new BadRequest(stranger[0], 'is not a known field and operator');
    return [];
  },
};

export function fillPattern(pattern: string, field: string, operator: string): string {
  return pattern.replace(/\{(field|op)\}/g, (_, part: string) => (part === 'field' ? field : operator));
}

function fitsPattern(name: string, { pattern, operators }: Where, options: FilterOption[]): boolean {
  const prefix = pattern.slice(0, pattern.indexOf('{'));
  if (prefix) return name.startsWith(prefix);
  // With no prefix to claim a name, only a known field or a known operator marks it as meant for us.
  const start = pattern.slice(0, pattern.indexOf('{op}'));
  const hasField = options.some(({ term }) => term && name.startsWith(fillPattern(start, term.field, '')));
  return hasField || Object.keys(operators).some((operator) => name.endsWith(fillPattern(pattern, '', operator)));
}

import { groupBy, rankBy } from '../../query/collections.ts';
import { BadRequest, readAll, type Wire } from '../wire.ts';
import { decodeCriterion } from './parameter.ts';
import type { Criterion, FilterOption, Where, WhereDialect } from './types.ts';
import { fillPattern, unwrap, wrap } from './wrapping.ts';

const SHOWN_SPELLINGS = 12;

/**
 * `filter[name][like]=x`, `year__gte=1`, `year=gte.1`, `filter=year||$gte||1`: a parameter's name and value hold the
 * field and the operator. Each known pair is looked up whole, so underscores and dots are never ambiguous.
 * A pair with a parameter to itself is an ordinary filter. What is left for the dialect is the parameters that pairs
 * share, and a name that fits the pattern and is not known.
 */
export const template: WhereDialect = {
  encode: (wire) => wire,
  decode(wire, where, options, reserved) {
    const known = new Set([...reserved, ...options.map((option) => option.slot?.name)]);
    const stranger = wire.query.find((pair) => !known.has(pair[0]) && fitsPattern(pair, where, options));
    if (stranger && where.unknown !== 'ignore') throw new BadRequest(stranger[0], 'is not a known field and operator');
    const shared = groupBy(
      options.filter(({ wrapping }) => wrapping?.isShared),
      ({ slot }) => slot?.name ?? '',
    );
    return [...shared].flatMap(([name, sharers]) =>
      readAll(wire, { in: 'query', name }).flatMap((value) => decodeShared(name, String(value), sharers, where)),
    );
  },
};

/** Of the options whose wrapping the text has, the one that explains most of it: `>=` before `>`. */
export function optionWriting(text: string, sharers: FilterOption[]): FilterOption | undefined {
  const inside = ({ wrapping }: FilterOption): string | undefined => wrapping && unwrap(text, wrapping);
  const fitting = sharers.filter((option) => inside(option) !== undefined);
  return rankBy(fitting, (option) => -(inside(option)?.length ?? 0))[0];
}

function decodeShared(name: string, text: string, sharers: FilterOption[], { unknown }: Where): Criterion[] {
  const option = optionWriting(text, sharers);
  if (option) return [decodeCriterion([text], option)];
  if (unknown === 'ignore') return [];
  const spellings = sharers
    .slice(0, SHOWN_SPELLINGS)
    .flatMap(({ wrapping }) => (wrapping ? wrap('VALUE', wrapping) : []));
  throw new BadRequest(name, `has no known field and operator; write it like ${spellings.join(' or ')}`);
}

function fitsPattern([name, value]: Wire['query'][number], where: Where, options: FilterOption[]): boolean {
  const { pattern } = where;
  const operators = Object.keys(where.operators);
  if (!pattern.includes('{')) return false;
  const prefix = pattern.slice(0, pattern.indexOf('{'));
  if (prefix) return name.startsWith(prefix);
  // With no prefix to claim a name, only a known field or a known operator marks it as meant for us.
  if (!pattern.includes('{op}')) {
    const [lead = ''] = where.value.split('{value}');
    return lead !== '' && operators.some((operator) => String(value).startsWith(fillPattern(lead, name, operator)));
  }
  const start = pattern.slice(0, pattern.indexOf('{op}'));
  const hasField = options.some(({ term }) => term && name.startsWith(fillPattern(start, term.field, '')));
  return hasField || operators.some((operator) => name.endsWith(fillPattern(pattern, '', operator)));
}

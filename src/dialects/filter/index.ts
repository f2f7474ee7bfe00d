import { isDefined } from '../../query/collections.ts';
import { Refusals } from '../refusals.ts';
import { BadRequest, type Wire } from '../wire.ts';
import { expression } from './expression.ts';
import { decodeParameter, encodeParameter } from './parameter.ts';
import { predicates } from './predicates.ts';
import { template } from './template.ts';
import type { Criteria, Criterion, Filtering, WhereDialect, WhereStyle } from './types.ts';

const whereDialects: Record<WhereStyle, WhereDialect> = { template, predicates, expression };

function hasOwnParameter(node: Criteria[number]): node is Criterion {
  return 'option' in node && node.option.slot !== undefined;
}

export function encodeCriteria(wire: Wire, criteria: Criteria, { where }: Filtering): Wire {
  const withParameters = criteria.filter(hasOwnParameter).reduce(encodeParameter, wire);
  const rest = criteria.filter((node) => !hasOwnParameter(node));
  return where && rest.length > 0 ? whereDialects[where.style].encode(withParameters, rest, where) : withParameters;
}

export function decodeCriteria(wire: Wire, { options, where, retired }: Filtering, reserved: string[]): Criteria {
  const refused = wire.query.find(([name]) => retired.some((old) => name.split('[')[0] === old.split('[')[0]));
  if (refused) throw new BadRequest(refused[0], 'is not accepted');
  const refusals = new Refusals();
  const parameters = options
    .filter(({ slot, wrapping }) => slot && !wrapping?.isShared)
    .map((option) => refusals.attempt(() => decodeParameter(wire, option), undefined));
  const written = where
    ? refusals.attempt(() => whereDialects[where.style].decode(wire, where, options, reserved), [])
    : [];
  return refusals.unlessAny([...parameters.filter(isDefined), ...written]);
}

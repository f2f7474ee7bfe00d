import { leavesOf, takesNoValue } from '../../query/filter.ts';
import { isObject } from '../../query/json.ts';
import { isTemporal } from '../../query/row.ts';
import { BadRequest, readAll, write } from '../wire.ts';
import { decodeOperands, operandsOf, takesSeveral } from './parameter.ts';
import { findTerm, slotOf } from './terms.ts';
import type { Criterion, Where, WhereDialect } from './types.ts';

/** `[{ "field": "status", "operator": "eq", "value": "done" }]` in a JSON body. All of them must hold. */
export const predicates: WhereDialect = {
  encode: (wire, criteria, where) =>
    write(
      wire,
      where.slot,
      leavesOf({ and: criteria }).map((each) => toPredicate(each, where)),
    ),
  decode: (wire, where, options) =>
    readAll(wire, where.slot).flatMap((predicate) => {
      if (!isObject(predicate)) throw new BadRequest(slotOf(where), 'must be a list of objects');
      const { field, operator, value } = where.keys;
      const option = findTerm(where, options, String(predicate[field]), String(predicate[operator]));
      if (!option) return [];
      const given = predicate[value] ?? (takesNoValue(option.op) ? true : undefined);
      return [decodeOperands(takesSeveral(option) && Array.isArray(given) ? given : [given], option)];
    }),
};

function toPredicate({ option, values }: Criterion, { keys }: Where): unknown {
  return {
    [keys.field]: option.term?.field,
    [keys.operator]: option.term?.operator,
    [keys.value]: takesSeveral(option) ? operandsOf({ option, values }) : values[0],
    ...(keys.type && { [keys.type]: isTemporal(option.type) ? 'date' : option.type }),
  };
}

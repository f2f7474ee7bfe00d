import { type Expression, sql } from 'kysely';
import type { Condition } from '../../query/filter.ts';
import { type Column, columnOf, isAnyOf, textColumn } from './column.ts';
import type { SourceOf } from './source.ts';
import { from, type Test } from './statement.ts';

/**
 * Whether a row is below or above any of the condition's nodes, in the tree that the rows of the select make.
 * `union` drops a pair that it has seen, which ends a cycle. Pairs keep their origin, as no node is its own relative.
 */
export function isRelated(condition: Condition, select: Expression<unknown>, sourceOf: SourceOf): Test {
  const [key, parent] = linkColumns(condition, sourceOf);
  const [origin, node] = condition.op === 'descendant' ? [parent, key] : [key, parent];
  const steps = from(select)
    .select([sql`${origin.value}`.as('origin'), sql`${node.value}`.as('node')])
    .where(sql<boolean>`${parent.value}::text <> ''`);
  return sql`${key.value} in (
    with recursive listwright_related (origin, node) as (
      ${steps.where(isAnyOf(origin, condition.values))}
      union
      select related.origin, step.node
      from listwright_related as related join ${steps} as step (origin, node) on step.origin = related.node
    )
    select node from listwright_related where node <> origin
  )`;
}

/** The key and the parent, in one type. */
function linkColumns({ field, key: keyField = 'id', type }: Condition, sourceOf: SourceOf): [Column, Column] {
  const [key, parent] = [columnOf(sourceOf(keyField), type), columnOf(sourceOf(field), type)];
  return key.operandType === parent.operandType ? [key, parent] : [textColumn(key.value), textColumn(parent.value)];
}

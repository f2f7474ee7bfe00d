import {
  type AliasedExpression,
  type Expression,
  expressionBuilder,
  type KyselyPlugin,
  type RawBuilder,
  type SelectQueryBuilder,
  SelectQueryNode,
  type SqlBool,
  sql,
} from 'kysely';
import type { Row } from '../../query/row.ts';

export type Sql = RawBuilder<unknown>;
export type Test = Expression<SqlBool>;

/** The caller's select is always a subquery of this name, so that its joins and aliases need no understanding. */
export const LISTED = 'listed';

type Tables = { [LISTED]: Row };
export type Statement<Result = object> = SelectQueryBuilder<Tables, typeof LISTED, Result>;

export const TRUE: Test = sql`true`;
export const FALSE: Test = sql`false`;

export function allOf(tests: Test[]): Test {
  return tests.length === 0 ? TRUE : sql`(${sql.join(tests, sql` and `)})`;
}

export function anyOf(tests: Test[]): Test {
  return tests.length === 0 ? FALSE : sql`(${sql.join(tests, sql` or `)})`;
}

export function from(rows: Expression<unknown>): Statement {
  const listed: AliasedExpression<Row, typeof LISTED> = sql<Row>`${rows}`.as(LISTED);
  return expressionBuilder<Tables, never>().selectFrom(listed);
}

/**
 * Runs a statement on the connection or transaction of `select`, and through its plugins. Kysely gives no access to
 * either, so the statement rides along at the end of `select`, and a last plugin sends it in the carrier's place.
 */
export async function runBeside<DB, Table extends keyof DB, Item, Result>(
  select: SelectQueryBuilder<DB, Table, Item>,
  statement: Expression<Result>,
): Promise<Result[]> {
  const rows: unknown = await select.modifyEnd(statement).withPlugin(dropCarrier).execute();
  return rows as Result[];
}

/** Kysely does not tell its dialect, but of its own only PostgreSQL writes a parameter as `$1`. Nothing is sent. */
export function assertPostgres<DB, Table extends keyof DB, Item>(select: SelectQueryBuilder<DB, Table, Item>): void {
  const probe = select
    .modifyEnd(from(sql`${0}`))
    .withPlugin(dropCarrier)
    .compile();
  if (!probe.sql.includes('$1'))
    throw new Error('listFromSql needs PostgreSQL, and this select is on another database');
}

const dropCarrier: KyselyPlugin = {
  transformQuery({ node }) {
    const statement = SelectQueryNode.is(node) ? node.endModifiers?.at(-1)?.rawModifier : undefined;
    if (statement && SelectQueryNode.is(statement)) return statement;
    throw new Error('A Kysely plugin rewrote the select in a way that listFromSql cannot follow');
  },
  transformResult: async ({ result }) => result,
};

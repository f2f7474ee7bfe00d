import { sql } from 'kysely';
import { isDefined } from '../../query/collections.ts';
import type { FieldType, Scalar } from '../../query/row.ts';
import { float8Literal, instantLiteral, int8Literal, type Literal, numericLiteral, uuidLiteral } from './literals.ts';
import { type Source, unwrapJson } from './source.ts';
import { FALSE, type Sql, type Test } from './statement.ts';

/** A field in the form that it is compared and sorted in: as stored where that is right, so that indexes apply. */
export interface Column {
  value: Sql;
  /** What operands are cast to. */
  operandType: 'text' | 'uuid' | 'int8' | 'numeric' | 'float8' | 'boolean' | 'timestamp' | 'timestamptz';
  literal: Literal;
  /** The same field in a type that has room for the operands that this one lacks. */
  wider?: Column;
}

const INTEGERS = ['smallint', 'integer', 'bigint'];
const ENDS_WITH_OFFSET = ':[0-9.]+([Zz]|[+-][0-9:]+)$';

export function columnOf(stored: Source, type: FieldType): Column {
  const source = unwrapJson(stored);
  switch (type) {
    case 'string':
      return stringColumn(source);
    case 'integer':
    case 'number':
      return numberColumn(source, type);
    case 'boolean':
      return { value: sql`${source.value}::boolean`, operandType: 'boolean', literal: String };
    default:
      return timeColumn(source);
  }
}

export function textColumn(value: Sql): Column {
  return { value: sql`${value}::text`, operandType: 'text', literal: String };
}

function stringColumn({ value, sqlType }: Source): Column {
  const wider = textColumn(value);
  if (sqlType === 'uuid') return { value, operandType: 'uuid', literal: uuidLiteral, wider };
  if (INTEGERS.includes(sqlType)) return { value, operandType: 'int8', literal: int8Literal, wider };
  // A plain cast would write times in the session's zone and style.
  if (sqlType === 'date') return textColumn(sql`to_char(${value}::timestamp, 'YYYY-MM-DD')`);
  return sqlType.startsWith('timestamp') ? textColumn(exactText(timeColumn({ value, sqlType }))) : wider;
}

function numberColumn({ value, sqlType }: Source, type: FieldType): Column {
  const wider: Column = { value: sql`${value}::numeric`, operandType: 'numeric', literal: numericLiteral };
  if (INTEGERS.includes(sqlType)) return { value, operandType: 'int8', literal: int8Literal, wider };
  if (type === 'integer') return wider;
  // A cursor holds a double, so rows must be ordered as doubles. The `real` 0.1 is the double 0.1 only by way of text.
  const double = sqlType === 'real' ? sql`${value}::text::float8` : sql`${value}::float8`;
  return { value: double, operandType: 'float8', literal: float8Literal };
}

function timeColumn({ value, sqlType }: Source): Column {
  const literal = instantLiteral;
  if (sqlType === 'timestamp with time zone') return { value, operandType: 'timestamptz', literal };
  if (sqlType === 'timestamp without time zone' || sqlType === 'date')
    return { value, operandType: 'timestamp', literal };
  const utc = sql`case when ${value} ~ ${ENDS_WITH_OFFSET}
    then ${value}::timestamptz at time zone 'UTC' else ${value}::timestamp end`;
  return { value: sql`(${utc})`, operandType: 'timestamp', literal };
}

/** The value with nothing lost, where a driver would round it to a `Date` or a double. */
export function exactText({ value, operandType }: Column): Sql {
  if (operandType !== 'timestamp' && operandType !== 'timestamptz') return sql`${value}::text`;
  const utc = operandType === 'timestamp' ? sql`${value}::timestamp` : sql`${value} at time zone 'UTC'`;
  return sql`to_char(${utc}, 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;
}

export type Comparison = '=' | '<' | '<=' | '>' | '>=';

/** Operands travel as text, which no driver converts on the way. */
export function compare(column: Column, comparison: Comparison, operand: Scalar): Test {
  const literal = column.literal(operand);
  if (literal === undefined) return column.wider ? compare(column.wider, comparison, operand) : FALSE;
  return sql`${column.value} ${sql.raw(comparison)} ${literal}::text::${sql.raw(column.operandType)}`;
}

export function isAnyOf(column: Column, operands: Scalar[]): Test {
  const literals = operands.map((operand) => column.literal(operand)).filter(isDefined);
  const type = sql.raw(column.operandType);
  if (literals.length === 0) return FALSE;
  // Only after `=` does the planner read the next column of an index in order.
  if (literals.length === 1) return sql`${column.value} = ${literals[0]}::text::${type}`;
  // One array, since a statement takes only so many parameters.
  return sql`${column.value} = any(${literals}::text[]::${type}[])`;
}

import { type Expression, sql } from 'kysely';
import { type Condition, type Filter, foldLogic, isHierarchical } from '../../query/filter.ts';
import { asLikePattern } from '../../query/like.ts';
import { type Column, columnOf, compare, isAnyOf, textColumn } from './column.ts';
import { isJson, type Source, type SourceOf, unwrapJson } from './source.ts';
import { allOf, anyOf, type Test } from './statement.ts';
import { isRelated } from './tree.ts';

const COMPARISONS = { lt: '<', lte: '<=', gt: '>', gte: '>=' } as const;
/** What `String.prototype.trim` removes. */
const WHITESPACE =
  '\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a' +
  '\u2028\u2029\u202f\u205f\u3000\ufeff';

/** The filter as SQL, meaning what it does in `query/match.ts`. */
export function whereOf(filter: Filter, select: Expression<unknown>, sourceOf: SourceOf): Test {
  return foldLogic<Condition, Test>(filter, {
    leaf: (condition) =>
      isHierarchical(condition.op)
        ? isRelated(condition, select, sourceOf)
        : fieldTest(condition, sourceOf(condition.field)),
    and: allOf,
    or: anyOf,
    // SQL's own `not` leaves a comparison with null unknown, and so would drop the row.
    not: (part) => sql`((${part}) is not true)`,
  });
}

function fieldTest(condition: Condition, source: Source): Test {
  if (condition.op === 'null') return sql`${unwrapJson(source).value} is null`;
  const members = membersOf(source, condition.many);
  if (!members) return valueTest(condition, columnOf(source, condition.type));
  const member = columnOf({ value: sql`members.member`, sqlType: members.sqlType }, condition.type);
  return sql`exists (select from ${members.value} as members (member) where ${valueTest(condition, member)})`;
}

/** The members of a list as a set of rows, or `undefined` for a single value. */
function membersOf(source: Source, many = false): Source | undefined {
  const { value, sqlType } = source;
  if (sqlType.endsWith('[]')) return { value: sql`unnest(${value})`, sqlType: sqlType.slice(0, -2) };
  // Unlike `jsonb_array_elements`, a path query does not fail on what is not an array.
  if (many && isJson(source)) return { value: sql`jsonb_path_query(${value}::jsonb, '$[*]')`, sqlType: 'jsonb' };
  return undefined;
}

function valueTest({ op, values }: Condition, column: Column): Test {
  const [operand = ''] = values;
  const text = textColumn(column.value).value;
  const pattern = closeEscape(asLikePattern(op, String(operand)));
  switch (op) {
    case 'eq':
    case 'in':
      return isAnyOf(column, values);
    case 'ne':
    case 'nin':
      return sql`(${column.value} is not null and not (${isAnyOf(column, values)}))`;
    case 'ieq':
      return sql`lower(${text}) = lower(${String(operand)}::text)`;
    case 'lt':
    case 'lte':
    case 'gt':
    case 'gte':
      return compare(column, COMPARISONS[op], operand);
    case 'contains':
    case 'startswith':
    case 'endswith':
    case 'cslike':
      return sql`${text} like ${pattern}`;
    case 'icontains':
    case 'istartswith':
    case 'iendswith':
    case 'like':
      return sql`${text} ilike ${pattern}`;
    case 'true':
    case 'false':
      return isAnyOf(column, [op === 'true']);
    case 'present':
      return sql`btrim(${text}, ${WHITESPACE}) <> ''`;
    default:
      throw new Error(`"${op}" is not a test of one value`);
  }
}

/** A backslash with nothing left to escape stands for itself, where PostgreSQL would raise an error. */
function closeEscape(pattern: string): string {
  return pattern.replace(/\\.?/gs, (sequence) => (sequence === '\\' ? '\\\\' : sequence));
}

import { type Condition, type Filter, foldLogic } from './filter.ts';
import { compileLike } from './like.ts';
import { comparable, compareValues } from './order.ts';
import { type FieldType, isScalar, type Row, readField, type Scalar } from './row.ts';

export type Predicate = (row: Row) => boolean;

/** Logic has two values: a null fails every comparison, so `not` of a comparison keeps it. */
export function compileFilter(filter: Filter): Predicate {
  return foldLogic<Condition, Predicate>(filter, {
    leaf: compileCondition,
    and: (parts) => (row) => parts.every((part) => part(row)),
    or: (parts) => (row) => parts.some((part) => part(row)),
    not: (part) => (row) => !part(row),
  });
}

function compileCondition(condition: Condition): Predicate {
  const { field, type, op } = condition;
  if (op === 'null') return (row) => (readField(row, field) ?? null) === null;
  const test = compileTest(condition);
  const holds = (member: unknown): boolean => {
    const value = testedForm(member, type);
    return value !== null && test(value);
  };
  return (row) => {
    const value = readField(row, field);
    return Array.isArray(value) ? value.some(holds) : holds(value);
  };
}

/** What a condition sees of a value. A field that no schema describes counts as text, whatever the rows hold. */
export function testedForm(value: unknown, type: FieldType): Scalar | null {
  return type === 'string' && isScalar(value) ? String(value) : comparable(value, type);
}

/** Tests one value in its {@link testedForm}. */
export function compileTest({ op, values, type }: Condition): (value: Scalar) => boolean {
  const operands = new Set(values.map((value) => comparable(value, type)));
  const [bound = null] = operands;
  const text = String(values[0] ?? '');
  const lowerText = text.toLowerCase();
  switch (op) {
    case 'eq':
    case 'in':
      return (value) => operands.has(value);
    case 'ne':
    case 'nin':
      return (value) => !operands.has(value);
    case 'ieq':
      return (value) => String(value).toLowerCase() === lowerText;
    case 'lt':
      return (value) => compareValues(value, bound) < 0;
    case 'lte':
      return (value) => compareValues(value, bound) <= 0;
    case 'gt':
      return (value) => compareValues(value, bound) > 0;
    case 'gte':
      return (value) => compareValues(value, bound) >= 0;
    case 'contains':
      return (value) => String(value).includes(text);
    case 'icontains':
      return (value) => String(value).toLowerCase().includes(lowerText);
    case 'startswith':
      return (value) => String(value).startsWith(text);
    case 'istartswith':
      return (value) => String(value).toLowerCase().startsWith(lowerText);
    case 'endswith':
      return (value) => String(value).endsWith(text);
    case 'iendswith':
      return (value) => String(value).toLowerCase().endsWith(lowerText);
    case 'cslike': {
      const fits = compileLike(text);
      return (value) => fits(String(value));
    }
    case 'like': {
      const fits = compileLike(lowerText);
      return (value) => fits(String(value).toLowerCase());
    }
    case 'true':
      return (value) => value === true;
    case 'false':
      return (value) => value === false;
    case 'present':
      return (value) => String(value).trim() !== '';
    default:
      throw new Error(`"${op}" looks at other rows: resolve it against a Hierarchy first`);
  }
}

import fc from 'fast-check';
import { type Condition, type Filter, type Operator, suits, takesNoValue } from '../../src/query/filter.ts';
import type { SortKey } from '../../src/query/order.ts';
import type { FieldType, Row, Scalar } from '../../src/query/row.ts';

interface SampleField {
  type: FieldType;
  /** What rows hold. */
  stored: Scalar[];
  /** What only requests hold. */
  strange?: Scalar[];
  many?: boolean;
  unsorted?: boolean;
}

const words = [
  '',
  ' ',
  '\u00a0\t',
  'a',
  'A',
  'ab',
  'aB',
  'a%',
  'a_b',
  'a\\',
  '\\',
  '%',
  "o'k",
  '{"x",y}',
  'NULL',
  '漢',
];
const patterns = ['_', 'a_', '%b', '%\\', 'a\\\\', '\\%', '\\a%', '%\\_%', '__', "'; drop table samples; --"];
const uuids = ['0', '9', 'a', 'f'].map((digit) => `${digit.repeat(8)}-0000-4000-8000-00000000000${digit}`);
const hugeIntegers = [2 ** 31, -(2 ** 31) - 1, 2n ** 63n, -(2n ** 63n) - 1n, 10n ** 30n, 10n ** 400n];
const oddNumbers = [1e308, -1e308, 5e-324, 0.30000000000000004, ...hugeIntegers];
const times = ['.000001', '.000002', '.0009', '.001', ''].map((fraction) => `2026-03-01T00:00:00${fraction}Z`);
const oddTimes = [
  ...['2026-03-01', '2026-03-01T00:00:00', '2026-03-01 00:00', '2026-03-01t00:00:00,0000019z'],
  ...['2026-03-01T23:00:00.000001+23:00', '2026-02-28T01:00:00-2300', '2026-02-28T23:59:60.0009Z'],
  ...['0000-01-01T00:00:00+23:59', '0000-02-29', '0001-01-01T00:00:00Z', '9999-12-31T23:59:60-23:59'],
];
const ids = Array.from({ length: 60 }, (_, index) => (index % 2 ? index : 2n ** 63n - 1n - BigInt(index)));
const nodes = ids.map((_, index) => `n${index}`);

const text = { type: 'string', stored: words, strange: patterns } satisfies SampleField;
const integer = { type: 'integer', stored: [-1, 0, 2, 10], strange: hugeIntegers } satisfies SampleField;
const number = { type: 'number', stored: [-2.5, 0, 0.1, 0.3, 10], strange: oddNumbers } satisfies SampleField;
const time = { type: 'timestamp', stored: [...times, '1880-01-01T00:00:00Z'], strange: oddTimes } satisfies SampleField;
const flag = { type: 'boolean', stored: [true, false] } satisfies SampleField;

/** By path: every kind of column that a kind of field may be kept in. */
export const sampleFields: Record<string, SampleField> = {
  label: text,
  mixedCase: text,
  code: { type: 'string', stored: ['100', '205', '999'], strange: ['0100', '1e2', 'x', '', '9'.repeat(19), '1%'] },
  token: { type: 'string', stored: uuids, strange: ['x', '', 'aaaa', String(uuids[2]).toUpperCase()] },
  mood: { type: 'string', stored: ['sad', 'ok', 'happy'], strange: ['angry', 'OK', ''] },
  small: integer,
  price: number,
  weight: number,
  ratio: number,
  flag,
  at: time,
  local: time,
  day: { type: 'date', stored: ['2026-02-28', '2026-03-01', '2026-03-02'], strange: [...oddTimes, ...times] },
  tags: { ...text, many: true },
  scores: { ...integer, many: true },
  'owner.name': { ...text, unsorted: true },
  'owner.age': integer,
  'owner.admin': flag,
  'owner.since': { ...time, stored: [...times, '2026-03-01', '2026-03-01T02:00:00.0005+02:00', '2026-03-01T01:00:00'] },
  'owner.roles': { ...text, many: true },
};

const orNull = <T>(value: fc.Arbitrary<T>): fc.Arbitrary<T | null> => fc.option(value, { freq: 5 });

function storedValue({ stored, many }: SampleField): fc.Arbitrary<unknown> {
  const one = orNull(fc.constantFrom(...stored));
  return many ? orNull(fc.array(one, { maxLength: 3 })) : one;
}

function recordOf(prefix: string): fc.Arbitrary<Row> {
  const own = Object.entries(sampleFields).filter(([path]) => path.replace(/[^.]+$/, '') === prefix);
  return fc.record(Object.fromEntries(own.map(([path, field]) => [path.slice(prefix.length), storedValue(field)])));
}

/** Parents are drawn at random, so the trees have cycles. The first rows make sure of one, and of a lost parent. */
export function sampleRows(seed: number): Row[] {
  const parts = fc.tuple(recordOf(''), orNull(recordOf('owner.')), orNull(fc.nat(19)));
  return fc.sample(parts, { seed, numRuns: ids.length, unbiased: true }).map(([row, owner, drawn], index) => {
    const parent = [1, 2, 0, 3, 99][index] ?? drawn;
    const links = parent === null ? { parent, above: '' } : { parent: ids[parent] ?? 99, above: `n${parent}` };
    return { ...row, ...links, owner, id: ids[index], node: nodes[index] };
  });
}

const OPERATORS: Operator[] = [
  ...(['eq', 'ieq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in', 'nin', 'contains', 'icontains'] as const),
  ...(['startswith', 'like', 'true', 'false', 'null', 'present'] as const),
];

export const operandsOf = ({ stored, strange = [] }: SampleField): Scalar[] => [...stored, ...strange];

function conditionOn(field: string, sample: SampleField): fc.Arbitrary<Condition> {
  const { type, many } = sample;
  const values = fc.array(fc.constantFrom(...operandsOf(sample)), { minLength: 1, maxLength: 4 });
  return fc.tuple(fc.constantFrom(...OPERATORS.filter((op) => suits(op, type))), values).map(([op, drawn]) => {
    const kept = op === 'in' || op === 'nin' ? drawn.slice(1) : drawn.slice(0, takesNoValue(op) ? 0 : 1);
    return { field, type, many, op, values: kept };
  });
}

function treeCondition(field: string, key: string, type: FieldType, values: Scalar[]): fc.Arbitrary<Condition> {
  return fc
    .tuple(fc.constantFrom('ancestor', 'descendant'), fc.subarray(values, { maxLength: 3 }))
    .map(([op, drawn]) => ({ field, key, type, op, values: drawn }));
}

const condition = fc.oneof(
  ...Object.entries(sampleFields).map(([path, field]) => conditionOn(path, field)),
  treeCondition('parent', 'id', 'integer', [...ids.slice(0, 20), 99, 10n ** 30n]),
  treeCondition('above', 'node', 'string', [...nodes.slice(0, 20), 'n99', '']),
);

export const { filter } = fc.letrec<{ filter: Filter }>((tie) => ({
  filter: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: condition, weight: 3 },
    fc.record({ not: tie('filter') }),
    fc.record({ and: fc.array(tie('filter'), { maxLength: 2 }) }),
    fc.record({ or: fc.array(tie('filter'), { maxLength: 3 }) }),
  ),
}));

export const sortable = Object.entries(sampleFields).filter(([, { many, unsorted }]) => !many && !unsorted);

export const sort: fc.Arbitrary<SortKey[]> = fc
  .tuple(fc.shuffledSubarray(sortable, { maxLength: 3 }), fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }))
  .map(([fields, descends]) =>
    [...fields, ['id', integer] as const].map(([field, { type }], index) => ({
      field,
      type,
      direction: descends[index] ? 'desc' : 'asc',
    })),
  );

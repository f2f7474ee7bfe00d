import type { Operator } from '../../query/filter.ts';
import { type Field, isTemporal } from '../../query/row.ts';
import { fieldNamed } from './fields.ts';
import type { Candidate } from './inputs.ts';
import { plain, vocabulary } from './names.ts';

/** What a parameter's name says about it. */
export interface Reading {
  field: Field;
  op: Operator;
  /** The name spells the operator out, as `price__gte` does. `price`, `min_price` and `name_like` leave some room. */
  isExact: boolean;
}

/** For each operator, the endings that name it exactly, and those that only suggest it. */
const ENDINGS: [Operator, exact: string, loose: string][] = [
  ['gte', 'gte gteq ge greaterthanorequal greaterorequal', 'min from since start'],
  ['lte', 'lte lteq le lessthanorequal lessorequal', 'max to until end'],
  ['gt', 'gt greaterthan', 'after above'],
  ['lt', 'lt lessthan', 'before below'],
  ['ne', 'ne neq noteq notequals', 'not'],
  ['nin', 'nin notin', ''],
  ['in', 'in', ''],
  ['notnull', 'notnull isnotnull', ''],
  ['null', 'isnull null', ''],
  ['between', 'between btw range', ''],
  ['ieq', 'iexact', ''],
  ['icontains', 'icontains', 'contains cont like ilike search'],
  ['istartswith', 'istartswith', ''],
  ['iendswith', 'iendswith', ''],
  ['startswith', '', 'startswith sw prefix'],
  ['endswith', '', 'endswith suffix'],
  ['eq', 'eq exact equals', ''],
];
const BEGINNINGS: [Operator, string[]][] = [
  ['gte', vocabulary('min minimum from since')],
  ['lte', vocabulary('max maximum to until')],
];

/** Bounds that name no field. */
const BARE_BOUNDS: [Operator, string[]][] = [
  ['gte', vocabulary('since from start startdate starttime fromdate datefrom')],
  ['lte', vocabulary('until to end enddate endtime todate dateto')],
  ['gt', ['after']],
  ['lt', ['before']],
];

/** `filter[name]` and `where.name` are about `name`. */
export function stemOf(name: string): string {
  return name.replace(/^(filters?|q|where)(\[|\.|_(?=\w))/, '');
}

export function readName(input: Candidate, fields: Field[], key: Field | undefined): Reading | undefined {
  const name = stemOf(input.name);
  const isList = input.schema.type === 'array';
  const ofPlural = plain(name) === 'ids' ? key : fieldNamed(name.replace(/s(\[\])?$/, ''), fields);
  const whole = fieldNamed(name, fields) ?? (isList ? ofPlural : undefined);
  if (whole) return { field: whole, op: isList ? 'in' : 'eq', isExact: false };
  return withOperator(plain(name), fields) ?? asBareBound(input, fields);
}

function withOperator(word: string, fields: Field[]): Reading | undefined {
  const ending = (affixes: string): string[] =>
    vocabulary(affixes).flatMap((affix) => (affix && word.endsWith(affix) ? word.slice(0, -affix.length) : []));
  const stems = [
    ...ENDINGS.flatMap(([op, exact, loose]) => [
      ...ending(exact).map((stem) => ({ stem, op, isExact: true })),
      ...ending(loose).map((stem) => ({ stem, op, isExact: false })),
    ]),
    ...BEGINNINGS.flatMap(([op, affixes]) =>
      affixes
        .filter((affix) => word.startsWith(affix))
        .map((affix) => ({ stem: word.slice(affix.length), op, isExact: false })),
    ),
  ];
  for (const { stem, ...reading } of stems) {
    const field = fieldNamed(stem, fields);
    if (field) return { field, ...reading };
  }
  return undefined;
}

/** `since` bounds the time that its description speaks of, or the only one that rows have. */
function asBareBound({ name, description, schema }: Candidate, fields: Field[]): Reading | undefined {
  const [op] = BARE_BOUNDS.find(([, names]) => names.includes(plain(name))) ?? [];
  const times = fields.filter(({ type, many }) => isTemporal(type) && !many);
  const mentioned = times.filter(({ name: own }) =>
    description.toLowerCase().includes(/^[a-z]{4,6}/.exec(own)?.[0] ?? '\0'),
  );
  const [field, ...rivals] = mentioned.length > 0 ? mentioned : times;
  const takesTime = isTemporal(schema.fieldType ?? 'string');
  return op && field && takesTime && rivals.length === 0 ? { field, op, isExact: false } : undefined;
}

import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listDocument, query } from '../../test/support/kit.ts';
import { bundledNames } from '../contract/bundled.ts';
import { buildContract } from '../contract/lists/contract.ts';
import { loadContract } from '../contract/load/index.ts';
import { splitPairs, toWire } from '../contract/wire/read.ts';
import { formatQuery } from '../contract/wire/write.ts';
import { formatJson, parseJson } from '../protocol/json.ts';
import { type Logic, takesNoValue } from '../query/filter.ts';
import type { FieldType, Scalar } from '../query/row.ts';
import { formatExpression } from './filter/expression.ts';
import type { Criteria, Criterion, Filtering, FilterOption } from './filter/types.ts';
import { pagingDialects } from './paging/index.ts';
import type { Paging } from './paging/types.ts';
import { decodeRequest, encodeRequest, type ListSyntax } from './request.ts';
import { sortDialects } from './sort/index.ts';
import type { Sorting, SortTerm } from './sort/types.ts';
import { emptyWire, type Wire, write } from './wire.ts';

const RUNS = { seed: 1, numRuns: 100 };
const mixed = fileURLToPath(new URL('../../conformance/mixed/library.yaml', import.meta.url));
const contracts = await Promise.all([...bundledNames(), mixed].map((contract) => loadContract({ contract })));
const sort = { style: 'named', param: 'sort', names: { newest: '-id', alphabet: ['name', '-id'] } };
contracts.push(buildContract(listDocument({ x: { sort }, parameters: [query('sort', { type: 'string' })] })));
const lists = contracts.flatMap(({ title, lists }) =>
  lists.map((list) => ({ name: `${title.split(' list ')[0]}: ${list.id}`, list })),
);

const awkward = fc.constantFrom(...`'"&=+%#,:$()[]\\ \n`, '%2C', ' or ', 'é', '😀');
const text = fc.string({ unit: fc.oneof(awkward, fc.string({ maxLength: 2 })), maxLength: 6 });
const date = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
const scalars: Record<FieldType, fc.Arbitrary<Scalar>> = {
  string: text,
  integer: fc.oneof(fc.maxSafeInteger(), fc.bigInt(2n ** 53n + 1n, 2n ** 63n - 1n)),
  number: fc.integer().map((each) => each / 1000),
  boolean: fc.boolean(),
  timestamp: fc.tuple(date, fc.constantFrom('Z', '+02:00')).map(([day, zone]) => day.toISOString().replace('Z', zone)),
  date: date.map((day) => day.toISOString().slice(0, 10)),
};

function pages({ style, size }: Paging) {
  const sizes = size.allowed ? fc.constantFrom(...size.allowed) : fc.integer({ min: size.min, max: size.max ?? 1000 });
  return fc.tuple(size.slot ? sizes : fc.constant(size.served), fc.nat(1000), text).map(([size, steps, token]) => {
    if (style === 'offset' || style === 'page')
      return { size, position: { offset: steps * (style === 'page' ? size : 1) } };
    return { size, position: token ? { token } : { offset: 0 } };
  });
}

function sorts({ syntax, fields, multiple }: Sorting): fc.Arbitrary<SortTerm[]> {
  if (!syntax) return fc.constant([]);
  if (syntax.names) return fc.constantFrom(...Object.values(syntax.names));
  const term = fc.record({
    name: fc.constantFrom(...fields.map(({ name }) => name)),
    direction: fc.constantFrom('asc', 'desc'),
  });
  const terms = fc.uniqueArray(term, { selector: ({ name }) => name, maxLength: multiple ? fields.length : 1 });
  if (syntax.style !== 'trailing') return terms;
  return terms.map((all) => all.map(({ name }) => ({ name, direction: all[0]?.direction ?? 'asc' })));
}

function criterion(option: FilterOption): fc.Arbitrary<Criterion> {
  const isSwitch = option.flag || option.truthy || takesNoValue(option.op);
  const any =
    option.allowed && !isSwitch ? fc.constantFrom(...option.allowed) : scalars[isSwitch ? 'boolean' : option.type];
  // A comma-separated list has no way to write a comma.
  const value = any.filter((each) => option.list !== 'comma' || !String(each).includes(','));
  return fc.array(value, { minLength: 1, maxLength: option.list ? 3 : 1 }).map((values) => ({ option, values }));
}

function trees(options: FilterOption[], depth = 3): fc.Arbitrary<Logic<Criterion>> {
  const leaf = fc.oneof(...options.map(criterion));
  if (depth === 0) return leaf;
  const part = trees(options, depth - 1);
  const parts = fc.array(part, { minLength: 2, maxLength: 3 });
  return fc.oneof(leaf, fc.record({ and: parts }), fc.record({ or: parts }), fc.record({ not: part }));
}

function criteria({ options, where }: Filtering): fc.Arbitrary<Criteria> {
  const parameters = options
    .filter(({ slot }) => slot)
    .map((option) =>
      option.required || option.default !== undefined ? criterion(option) : fc.option(criterion(option)),
    );
  const terms = options.filter(({ slot }) => !slot);
  const isTree = where?.style === 'expression';
  const written =
    terms.length > 0 ? fc.array(trees(terms, isTree ? 3 : 0), { maxLength: isTree ? 1 : 3 }) : fc.constant([]);
  return fc
    .tuple(fc.tuple(...parameters), written)
    .map(([own, rest]) => [...own.filter((each) => each !== null), ...rest]);
}

/** The request as a server gets it, after a URL parser and JSON. */
function sent(wire: Wire, syntax): Wire {
  const { search } = new URL(formatQuery(syntax, wire.query), 'http://localhost');
  const { query } = toWire({ path: {}, headers: {}, query: splitPairs(search.slice(1)) }, syntax.parameters);
  return { ...wire, query, body: wire.body === undefined ? undefined : parseJson(formatJson(wire.body)) };
}

function expectRoundTrip(syntax: ListSyntax): void {
  fc.assert(
    fc.property(pages(syntax.paging), sorts(syntax.sorting), criteria(syntax.filtering), (page, sort, criteria) => {
      const request = { ...page, sort, criteria };
      expect(decodeRequest(sent(encodeRequest(emptyWire(), request, syntax), syntax), syntax)).toEqual(request);
    }),
    RUNS,
  );
}

test('the contracts use every style that writes anything', () => {
  const used = (style: (list: ListSyntax) => unknown) => lists.map(({ list }) => style(list));
  expect([...used(({ paging }) => paging.style), 'none']).toEqual(expect.arrayContaining(Object.keys(pagingDialects)));
  expect(used(({ sorting }) => sorting.syntax?.style)).toEqual(expect.arrayContaining(Object.keys(sortDialects)));
  expect(used(({ filtering }) => filtering.where?.style)).toEqual(
    expect.arrayContaining(['template', 'predicates', 'expression']),
  );
});

describe('a request decodes to what was encoded', () => {
  test.each(lists)('$name', ({ list }) => expectRoundTrip(list));

  test.each(lists.filter(({ list }) => list.filtering.where?.style === 'expression'))(
    '$name, with only the brackets that precedence needs',
    ({ list }) => {
      fc.assert(
        fc.property(trees(list.filtering.options), (tree) => {
          const wire = write(emptyWire(), list.filtering.where?.slot, formatExpression(tree, { terse: true }));
          expect(decodeRequest(sent(wire, list), list).criteria).toEqual([tree]);
        }),
        RUNS,
      );
    },
  );
});

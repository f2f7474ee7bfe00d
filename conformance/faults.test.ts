import { describe, expect, test } from 'vitest';
import { checkContract } from '../src/check/check.ts';
import { rules } from '../src/check/rules/index.ts';
import { loadContract } from '../src/contract/load/index.ts';
import { createApp } from '../src/mock/app.ts';
import { faults, faultsIn } from '../src/mock/faults/index.ts';
import { listen } from '../src/mock/listen.ts';
import { credentials, failedRules, scratchDirectory, touching } from '../test/support/checks.ts';
import { isFull } from '../test/support/mode.ts';

const HARBOUR = 'conformance/mixed/harbour.yaml';
const LOCKERS = 'conformance/mixed/lockers.yaml';
const QUICKEST_FIRST = ['routal', 'iobee', 'trakrf', 'basip', 'fleetio', 'fleetio-legacy', HARBOUR, LOCKERS];

const contracts = await Promise.all(
  QUICKEST_FIRST.map(async (name) => ({ name, contract: await loadContract({ contract: name }) })),
);

// The harbour is there for the faults that no bundled convention has room for.
const cases = faults.flatMap((fault) => {
  const hosts = contracts.filter(({ contract }) => faultsIn(contract).includes(fault));
  if (fault.needsWrites) return hosts.filter(({ name }) => name === LOCKERS).map((host) => ({ ...host, fault }));
  return hosts
    .filter(({ name }, index) => name !== LOCKERS && (name !== HARBOUR || index === 0))
    .map((host) => ({ ...host, fault }));
});

describe.runIf(isFull)('a fault fails the rule meant for it, and no other', () => {
  test.each(cases)('$fault.name in $name', async ({ name, contract, fault }) => {
    const operation = contract.lists.find((list) => fault.occursIn(list));
    const mock = await listen(createApp(contract, { fault: fault.name, rows: fault.rows ?? 320 }));
    const options = { ...credentials[name], url: mock.url, operations: [operation.id], touch: touching(mock.url) };
    const writing = fault.needsWrites && { write: true, lag: 0, journal: scratchDirectory() };
    const report = await checkContract(contract, { ...options, ...writing }).finally(mock.close);
    if (fault.spreads) expect(failedRules(report)).toContain(fault.rule);
    else expect(failedRules(report)).toEqual([fault.rule]);
  });
});

describe.runIf(isFull)('a quick check may miss a fault of order or selection, but blames no other rule for it', () => {
  const upstream = cases.filter(
    ({ fault }) => ['sort-order', 'filter-match', 'search'].includes(fault.rule) && !fault.spreads,
  );
  test.each(upstream)('$fault.name in $name', async ({ name, contract, fault }) => {
    const operation = contract.lists.find((list) => fault.occursIn(list));
    const mock = await listen(createApp(contract, { fault: fault.name, rows: fault.rows ?? 320 }));
    const options = { ...credentials[name], url: mock.url, operations: [operation.id], quick: true };
    const report = await checkContract(contract, options).finally(mock.close);
    expect(failedRules(report).filter((rule) => rule !== fault.rule)).toEqual([]);
  });
});

test('no rule follows a rule that does not exist', () => {
  expect(rules.map(({ id }) => id)).toEqual(expect.arrayContaining(rules.flatMap(({ follows = [] }) => follows)));
});

test('every rule has a fault that is meant for it', () => {
  const covered = new Set(cases.map(({ fault }) => fault.rule));
  // No fault of the mock can break these, as it knows only what a contract says. The tests of the laws and of the mixed convention do.
  expect(rules.map(({ id }) => id).filter((id) => !covered.has(id))).toEqual([
    'zero-size',
    'disjoint-values',
    'any-parameter',
    'row-shape',
  ]);
});

test.runIf(isFull).each([0, 320])('without a fault, every write rule passes on %i rows', async (rows) => {
  const { contract } = contracts.find(({ name }) => name === LOCKERS);
  const mock = await listen(createApp(contract, { rows }));
  const report = await checkContract(contract, {
    url: mock.url,
    write: true,
    lag: 0,
    journal: scratchDirectory(),
  }).finally(mock.close);
  const passed = report.results.filter(({ status }) => status === 'passed').map(({ rule }) => rule);
  expect(failedRules(report)).toEqual([]);
  expect(passed).toEqual(expect.arrayContaining(rules.filter(({ ownRows }) => ownRows).map(({ id }) => id)));
});

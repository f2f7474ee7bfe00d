import { describe, expect, test } from 'vitest';
import { checkContract } from '../src/check/check.ts';
import { rules } from '../src/check/rules/index.ts';
import { loadContract } from '../src/contract/load/index.ts';
import { createApp } from '../src/mock/app.ts';
import { faults } from '../src/mock/faults/index.ts';
import { listen } from '../src/mock/listen.ts';
import { credentials, failedRules, touching } from '../test/support/checks.ts';
import { isFull } from '../test/support/mode.ts';

const HARBOUR = 'conformance/mixed/harbour.yaml';
const QUICKEST_FIRST = ['routal', 'iobee', 'trakrf', 'basip', 'fleetio', 'fleetio-legacy', HARBOUR];

const contracts = await Promise.all(
  QUICKEST_FIRST.map(async (name) => ({ name, contract: await loadContract({ contract: name }) })),
);

const cases = faults.flatMap((fault) =>
  contracts
    .filter(({ contract }) => contract.lists.some((list) => fault.occursIn(list)))
    .map((host) => ({ ...host, fault })),
);

describe.runIf(isFull)('a fault fails the rule meant for it, and no other', () => {
  test.each(cases)('$fault.name in $name', async ({ name, contract, fault }) => {
    const operation = contract.lists.find((list) => fault.occursIn(list));
    const mock = await listen(createApp(contract, { fault: fault.name, rows: fault.rows ?? 320 }));
    const options = { ...credentials[name], url: mock.url, operations: [operation.id], touch: touching(mock.url) };
    const report = await checkContract(contract, options).finally(mock.close);
    expect(failedRules(report).slice(0, fault.spreads ? 1 : undefined)).toEqual([fault.rule]);
  });
});

test('no rule follows a rule that does not exist', () => {
  expect(rules.map(({ id }) => id)).toEqual(expect.arrayContaining(rules.flatMap(({ follows = [] }) => follows)));
});

test('every rule has a fault that is meant for it', () => {
  const covered = new Set(cases.map(({ fault }) => fault.rule));
  // No bundled contract says what a size of 0 gets. The mixed convention's tests break that rule.
  expect(rules.map(({ id }) => id).filter((id) => !covered.has(id))).toEqual(['zero-size']);
});

import { describe, expect, test } from 'vitest';
import { checkContract } from '../src/check/check.ts';
import { rules } from '../src/check/rules/index.ts';
import { loadContract } from '../src/contract/load/index.ts';
import { createApp } from '../src/mock/app.ts';
import { faults } from '../src/mock/faults/index.ts';
import { listen } from '../src/mock/listen.ts';
import { credentials, failedRules, touching } from '../test/support/checks.ts';

const QUICKEST_FIRST = ['routal', 'iobee', 'trakrf', 'basip', 'fleetio', 'fleetio-legacy'];

const contracts = await Promise.all(
  QUICKEST_FIRST.map(async (name) => ({ name, contract: await loadContract({ contract: name }) })),
);

// Each fault is tried on the quickest convention where it can occur. ALL_FAULTS=1 tries it on every one.
const cases = faults.flatMap((fault) =>
  contracts
    .filter(({ contract }) => contract.lists.some((list) => fault.occursIn(list)))
    .slice(0, process.env.ALL_FAULTS ? undefined : 1)
    .map((host) => ({ ...host, fault })),
);

describe('a fault fails the rule meant for it, and no other', () => {
  test.each(cases)('$fault.name in $name', async ({ name, contract, fault }) => {
    const operation = contract.lists.find((list) => fault.occursIn(list));
    const mock = await listen(createApp(contract, { fault: fault.name, rows: fault.rows ?? 320 }));
    const options = { ...credentials[name], url: mock.url, operations: [operation.id], touch: touching(mock.url) };
    const report = await checkContract(contract, options).finally(mock.close);
    expect(failedRules(report)).toEqual([fault.rule]);
  });
});

test('no rule, however indirectly, follows itself or a rule that does not exist', () => {
  const byId = new Map(rules.map((rule) => [rule.id, rule]));
  for (const rule of rules) {
    const upstream = new Set(rule.follows);
    for (const id of upstream) for (const next of byId.get(id)?.follows ?? []) upstream.add(next);
    expect([...upstream]).not.toContain(rule.id);
  }
});

test('every rule has a fault that is meant for it', () => {
  const covered = new Set(cases.map(({ fault }) => fault.rule));
  // No bundled contract says what a size of 0 gets. The mixed convention's tests break that rule.
  expect(rules.map(({ id }) => id).filter((id) => !covered.has(id))).toEqual(['zero-size']);
});

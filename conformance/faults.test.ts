import { describe, expect, test } from 'vitest';
import { checkContract } from '../src/check/check.ts';
import { rules } from '../src/check/rules/index.ts';
import { bundledNames } from '../src/contract/bundled.ts';
import { loadContract } from '../src/contract/load/index.ts';
import { createApp } from '../src/mock/app.ts';
import { faults } from '../src/mock/faults/index.ts';
import { listen } from '../src/mock/listen.ts';
import { credentials, failedRules, touching } from './support.ts';

const contracts = await Promise.all(
  bundledNames().map(async (name) => ({ name, contract: await loadContract({ contract: name }) })),
);

// Each fault is tried on one convention, in turn. ALL_FAULTS=1 tries it on every one where it can occur.
const cases = faults.flatMap((fault, turn) => {
  const hosts = contracts.filter(({ contract }) => contract.lists.some((list) => fault.occursIn(list)));
  return hosts
    .filter((_, index) => process.env.ALL_FAULTS || index === turn % hosts.length)
    .map((host) => ({ ...host, fault }));
});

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

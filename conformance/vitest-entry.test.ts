import { afterAll, beforeAll, describe, expect, type RunnerTask, test } from 'vitest';
import { type Mock, startMock } from '../src/index.ts';
import { describeConformance } from '../src/vitest.ts';
import { credentials } from '../test/support/checks.ts';

let mock: Mock;
beforeAll(async () => {
  mock = await startMock({ contract: 'trakrf' });
});
afterAll(() => mock.close());

describeConformance({ contract: 'trakrf', url: () => mock.url, operations: ['listAssets'], ...credentials.trakrf });

describe('describeConformance', () => {
  const childrenOf = (task?: RunnerTask): RunnerTask[] => (task?.type === 'suite' ? task.tasks : []);

  test('has run one test for each rule of the chosen operation', ({ task }) => {
    const operations = childrenOf(task.file.tasks.find(({ name }) => name === 'list conformance'));
    expect(operations.map(({ name }) => name)).toEqual(['listAssets']);
    const passed = childrenOf(operations[0]).filter(({ result }) => result?.state === 'pass');
    expect(passed.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['auth', 'max-size', 'each-row-once', 'sort-order', 'unknown-sort', 'filter-any-of']),
    );
  });
});

import { beforeAll, describe, test } from 'vitest';
import { checkOpened } from './check/check.ts';
import { openContract } from './check/open.ts';
import type { CheckOptions } from './check/options.ts';
import { shortfallOf } from './check/report/build.ts';
import type { Report, Result } from './check/report/report.ts';
import { gapsOf } from './check/report/reporters/gaps.ts';
import { assertNamesKnown, planCheck } from './check/run/plan.ts';
import { loadContract } from './contract/load/index.ts';

/** The checker bounds each request and their number itself. */
const NO_TIMEOUT = 0;

export interface ConformanceOptions extends Omit<CheckOptions, 'url'> {
  /** A function is called after the file's own `beforeAll` hooks, so it can name a server that they start. */
  url?: string | (() => string | Promise<string>);
}

/**
 * Registers one test for each operation and rule. The server is checked once, before the first of them.
 * @example
 * describeConformance({ contract: 'openapi.yaml', url: 'http://127.0.0.1:3000' });
 */
export function describeConformance({ url, minCoverage, ...options }: ConformanceOptions): void {
  describe('list conformance', async () => {
    // A server that a hook starts is not there yet, and nothing says that the document is on its origin.
    const opened =
      typeof url === 'function'
        ? { contract: await loadContract(options), implied: {} }
        : await openContract({ ...options, url });
    const { contract } = opened;
    assertNamesKnown(contract, options);
    let report: Report;
    beforeAll(async () => {
      report = await checkOpened(opened, { ...options, url: typeof url === 'function' ? await url() : url });
      if (report.incomplete) throw new Error(`The check could not be finished: ${report.incomplete}`);
    }, NO_TIMEOUT);

    if (minCoverage !== undefined) {
      test(`at least ${minCoverage}% is checked`, () => {
        const shortfall = shortfallOf(report.summary.coverage, minCoverage);
        if (shortfall)
          throw new Error([shortfall, ...gapsOf(report).flatMap(({ remedy, lines }) => [remedy, ...lines])].join('\n'));
      });
    }
    const plan = planCheck(contract, options);
    if (contract.inferred) {
      test('the rules that apply by what the server showed', () => {
        const isPlanned = ({ operation, rule }: Result): boolean =>
          [...plan].some(([{ id }, rules]) => id === operation && rules.some((each) => each.id === rule));
        for (const result of report.results.filter((each) => !isPlanned(each))) assertHolds(result, () => undefined);
      });
    }
    for (const [operation, rules] of plan) {
      describe(operation.id, () => {
        for (const { id } of rules) {
          test(id, ({ skip }) => {
            const result = report.results.find((each) => each.operation === operation.id && each.rule === id);
            if (result) assertHolds(result, skip);
            else skip('it does not apply to what the server turned out to be');
          });
        }
      });
    }
  });
}

function assertHolds({ status, known, promise, message, evidence = [] }: Result, skip: (note: string) => void): void {
  if (status === 'skipped') skip(message);
  else if (known) skip(`known failure: ${known}`);
  else if (status === 'failed')
    throw new Error([promise, message, ...evidence.map(({ request }) => request)].join('\n'));
}

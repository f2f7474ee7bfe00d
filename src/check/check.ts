import { ListwrightError } from '../contract/errors.ts';
import type { Contract } from '../contract/model.ts';
import { HttpClient } from './http/client.ts';
import { learn } from './learn/index.ts';
import { type Opened, openContract } from './open.ts';
import type { CheckOptions, RunOptions } from './options.ts';
import { buildReport } from './report/build.ts';
import type { Report } from './report/report.ts';
import { assertCheckOptions } from './run/assert-options.ts';
import { assertNamesKnown, defaultBudget, planCheck } from './run/plan.ts';
import { Run } from './run/run.ts';
import { withRows } from './write/index.ts';

/**
 * Checks a live server against a contract, with read-only requests unless `write` is set.
 * @throws ListwrightError when nothing could be checked: a broken contract, no server, refused credentials
 * @example
 * const report = await check({ contract: 'openapi.yaml', url: 'http://127.0.0.1:3000' });
 * console.log(report.summary.failed, report.summary.coverage);
 */
export async function check(options: CheckOptions): Promise<Report> {
  assertCheckOptions(options);
  return checkOpened(await openContract(options), options);
}

export async function checkOpened({ contract, implied, spent = 0 }: Opened, options: CheckOptions): Promise<Report> {
  const { url, maxRequests, ...rest } = { ...options, ...implied };
  if (!url) throw new ListwrightError("--url is required: nothing is ever sent to a document's own servers.");
  const report = await checkContract(contract, { ...rest, url, maxRequests: maxRequests && maxRequests - spent });
  return { ...report, summary: { ...report.summary, requests: report.summary.requests + spent } };
}

export async function checkContract(given: Contract, options: RunOptions): Promise<Report> {
  const started = performance.now();
  assertNamesKnown(given, options);
  const http = new HttpClient(given, options);
  try {
    return await withRows(given, http, options, async (writers) => {
      const { contract } = await learn(given, http, options, { writers });
      // The run samples each list anew: learning read it by a draft, and keeps none of its responses.
      const plan = planCheck(contract, options);
      http.budget = options.maxRequests ?? http.counted + defaultBudget(plan);
      const findings = await new Run(contract, plan, http, options, writers).findings();
      return buildReport(contract, findings, http, { ...options, started });
    });
  } finally {
    await http.close();
  }
}

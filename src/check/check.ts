import { ListwrightError } from '../contract/errors.ts';
import { loadContract } from '../contract/load/index.ts';
import type { Contract } from '../contract/model.ts';
import { count, printable } from '../query/text.ts';
import { discover } from './learn/index.ts';
import type { CheckOptions } from './options.ts';
import { staleWarnings } from './report/known.ts';
import type { Report, Result } from './report/report.ts';
import { assertCheckOptions } from './run/assert-options.ts';
import { planCheck } from './run/plan.ts';
import { Run, type RunOptions } from './run/run.ts';

const ONLY_OWED = 'The contract is marked as guessed, so only what any list owes was enforced.';

/**
 * Checks a live server against a contract, with read-only requests.
 * @throws ListwrightError when nothing could be checked: a broken contract, no server, refused credentials
 * @example
 * const report = await check({ contract: 'openapi.yaml', url: 'http://127.0.0.1:3000' });
 * console.log(report.summary.failed);
 */
export async function check(options: CheckOptions): Promise<Report> {
  assertCheckOptions(options);
  return checkContract(await loadContract(options), options);
}

export async function checkContract(given: Contract, options: RunOptions): Promise<Report> {
  const started = performance.now();
  planCheck(given, options); // A misspelt name should be refused before any request is sent.
  const { contract, requests } = await discover(given, options);
  const run = new Run(contract, { ...options, maxRequests: options.maxRequests && options.maxRequests - requests });
  const results = await run.results().finally(() => run.http.close());
  const { secrets, base } = run.target;
  const obstacle = run.http.halted ?? run.refusal;
  const report: Report = {
    version: 1,
    contract: contract.title,
    url: secrets.redactAddress(base),
    summary: {
      ...tally(results),
      requests: requests + run.http.requests,
      milliseconds: Math.round(performance.now() - started),
    },
    results,
    warnings: [
      ...contract.warnings,
      ...(contract.lists.some(({ guessed }) => guessed) ? [ONLY_OWED] : []),
      ...staleWarnings(results, options.known ?? []),
      ...budgetWarnings(results),
    ],
    ...(obstacle && { incomplete: printable(secrets.redact(obstacle)) }),
  };
  assertSomethingChecked(report, run);
  return report;
}

function tally(results: Result[]): Pick<Report['summary'], Result['status'] | 'known'> {
  const having = (status: Result['status']): number =>
    results.filter((each) => each.status === status && !each.known).length;
  return {
    passed: having('passed'),
    failed: having('failed'),
    skipped: having('skipped'),
    known: results.filter(({ known }) => known).length,
  };
}

function assertSomethingChecked({ results, url, incomplete }: Report, { http, plan }: Run): void {
  const judged = results.filter(({ status }) => status !== 'skipped');
  if (!http.hasAnswered && incomplete) throw new ListwrightError(`Cannot check ${url}: ${incomplete}.`);
  if (judged.length === 0)
    throw new ListwrightError(`Nothing was checked at ${url}: ${incomplete ?? results[0]?.message}.`);
  if (judged.every(({ message }) => message.startsWith('the first page got 404'))) {
    const example = url + [...plan.keys()][0]?.path;
    throw new ListwrightError(
      `Nothing was checked: every list answered 404, such as ${example}. Is the path of --url right?`,
    );
  }
}

function budgetWarnings(results: Result[]): string[] {
  const starved = results.filter(({ message }) => message.includes('--max-requests')).length;
  return starved > 0
    ? [
        `The request budget ran out, and ${count(starved, 'check')} went without some or all probes. Raise --max-requests.`,
      ]
    : [];
}

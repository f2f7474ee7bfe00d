import { ListwrightError } from '../../contract/errors.ts';
import { missedLists } from '../../contract/infer/missed.ts';
import type { Contract } from '../../contract/model.ts';
import { usualServer } from '../../contract/servers.ts';
import type { HttpClient } from '../http/client.ts';
import type { RunOptions } from '../options.ts';
import { measureCoverage } from './coverage.ts';
import { markKnown, staleWarnings } from './known.ts';
import type { ListFindings } from './list-findings.ts';
import type { Report, Result, Unchecked } from './report.ts';
import { clean } from './results.ts';

const ONLY_OWED = 'The contract is marked as guessed, so only what any list owes was enforced.';
const STARVED = 'The request budget ran out before every probe was sent. Raise --max-requests.';

/** @throws ListwrightError when nothing at all was checked */
export function buildReport(
  contract: Contract,
  findings: ListFindings[],
  http: HttpClient,
  options: RunOptions & { started: number },
): Report {
  const { known = [], operations = [], minCoverage = 0, started } = options;
  const { secrets, base } = http.target;
  const results = markKnown(
    findings.flatMap((each) => each.results),
    known,
  );
  const missed = operations.length > 0 ? [] : missedLists(contract);
  const { percent, lists, unchecked } = measureCoverage(findings, missed, secrets);
  const obstacle = http.halted ?? refusalIn(findings);
  const incomplete = obstacle ?? shortfallOf(percent, minCoverage);
  const report: Report = {
    version: 1,
    contract: contract.title,
    url: secrets.redactAddress(base),
    summary: {
      ...tally(results),
      coverage: percent,
      requests: http.requests,
      milliseconds: Math.round(performance.now() - started),
    },
    results,
    lists,
    unchecked,
    warnings: [...contractWarnings(contract), ...staleWarnings(results, known), ...budgetWarnings(unchecked)],
    ...(incomplete && { incomplete: clean(incomplete, secrets) }),
  };
  assertSomethingChecked(report, findings, contract, obstacle && clean(obstacle, secrets), http.hasAnswered);
  return report;
}

function contractWarnings({ warnings, lists }: Contract): string[] {
  return lists.some(({ guessed }) => guessed) ? [...warnings, ONLY_OWED] : warnings;
}

function budgetWarnings(unchecked: Unchecked[]): string[] {
  return unchecked.some(({ cause }) => cause === 'budget') ? [STARVED] : [];
}

export function shortfallOf(coverage: number, minCoverage: number): string | undefined {
  return coverage < minCoverage ? `${coverage}% was checked, and --min-coverage asks for ${minCoverage}%` : undefined;
}

function refusalIn(findings: ListFindings[]): string | undefined {
  const refused = findings.find(({ obstacle }) => obstacle?.cause === 'credentials');
  return refused && `${refused.operation.id}: ${refused.obstacle?.reason}`;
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

function assertSomethingChecked(
  { url, results }: Report,
  findings: ListFindings[],
  { document }: Contract,
  obstacle: string | undefined,
  hasAnswered: boolean,
): void {
  if (!hasAnswered && obstacle) throw new ListwrightError(`Cannot check ${url}: ${asSentence(obstacle)}`);
  const judged = findings.filter((each) => each.results.some(({ status }) => status !== 'skipped'));
  if (judged.some(({ isMissing }) => !isMissing)) return;
  const [missing] = findings.filter(({ isMissing, obstacle: own }) => isMissing || own?.cause === 'not-found');
  if (!missing)
    throw new ListwrightError(`Nothing was checked at ${url}: ${asSentence(obstacle ?? results[0]?.message ?? '')}`);
  const { basePath } = usualServer(document);
  const advice =
    basePath && !url.endsWith(basePath)
      ? `The contract's servers say ${basePath}; try --url ${new URL(url).origin}${basePath}`
      : 'Is the path of --url right?';
  throw new ListwrightError(
    `Nothing was checked: every list answered 404, such as ${url}${missing.operation.path}. ${advice}`,
  );
}

function asSentence(text: string): string {
  return text.endsWith('?') ? text : `${text}.`;
}

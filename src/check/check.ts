import pLimit from 'p-limit';
import { ListwrightError } from '../contract/errors.ts';
import { loadContract } from '../contract/load/index.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import { checkOperation, Refused, settled, type Trials } from './check-operation.ts';
import { CannotCheck } from './http/exchange.ts';
import { Transport } from './http/transport.ts';
import { markKnown, staleWarnings } from './known.ts';
import type { CheckOptions } from './options.ts';
import { skipped } from './outcome.ts';
import { defaultBudget, effortFor, type Plan, planCheck } from './plan.ts';
import type { Report, Result } from './report.ts';
import { toResults } from './results.ts';
import type { Rule } from './rule.ts';
import { Sessions } from './sessions.ts';
import { Target } from './target.ts';
import { count, printable } from './text.ts';

const DEFAULT_CONCURRENCY = 2;

type RunOptions = Omit<CheckOptions, 'contract' | 'overlays'>;

/**
 * Checks a live server against a contract, with read-only requests.
 * @throws ListwrightError when nothing could be checked: a broken contract, no server, refused credentials
 * @example
 * const report = await check({ contract: 'openapi.yaml', url: 'http://127.0.0.1:3000' });
 * console.log(report.summary.failed);
 */
export async function check(options: CheckOptions): Promise<Report> {
  return checkContract(await loadContract(options), options);
}

export async function checkContract(contract: Contract, options: RunOptions): Promise<Report> {
  const run = new Run(contract, options);
  try {
    return await run.report();
  } finally {
    await run.transport.close();
  }
}

class Run {
  readonly transport: Transport;
  readonly #contract: Contract;
  readonly #options: RunOptions;
  readonly #plan: Plan;
  readonly #target: Target;
  readonly #sessions: Sessions;
  readonly #proven = new Set<Rule>();
  #refusal: string | undefined;
  #rulesStarted = 0;

  constructor(contract: Contract, options: RunOptions) {
    this.#contract = contract;
    this.#options = options;
    this.#plan = planCheck(contract, options);
    this.#target = new Target(contract, options);
    this.transport = new Transport({ ...options, maxRequests: options.maxRequests ?? defaultBudget(this.#plan) });
    const effort = (operation: ListOperation) => effortFor(operation, this.#plan, options.quick);
    this.#sessions = new Sessions({
      contract,
      target: this.#target,
      transport: this.transport,
      touch: options.touch,
      effortFor: effort,
    });
  }

  async report(): Promise<Report> {
    const started = performance.now();
    const limit = pLimit(this.#options.concurrency ?? DEFAULT_CONCURRENCY);
    const results = (
      await limit.map([...this.#plan], ([operation, rules]) => this.#resultsOf(operation, rules))
    ).flat();
    const obstacle = this.transport.halted ?? this.#refusal;
    const incomplete = obstacle && printable(this.#target.secrets.redact(obstacle));
    this.#assertSomethingChecked(results, incomplete);
    const having = (status: Result['status']): Result[] => results.filter((result) => result.status === status);
    const known = having('failed').filter((result) => result.known).length;
    return {
      version: 1,
      contract: this.#contract.title,
      url: this.#shownUrl,
      summary: {
        passed: having('passed').length,
        failed: having('failed').length - known,
        skipped: having('skipped').length,
        known,
        requests: this.transport.requests,
        milliseconds: Math.round(performance.now() - started),
      },
      results,
      warnings: [
        ...this.#contract.warnings,
        ...staleWarnings(results, this.#options.known ?? []),
        ...budgetWarnings(results),
      ],
      ...(incomplete && { incomplete }),
    };
  }

  get #shownUrl(): string {
    return this.#target.secrets.redactAddress(this.#target.base);
  }

  async #resultsOf(operation: ListOperation, rules: Rule[]): Promise<Result[]> {
    const { skip = [], known = [] } = this.#options;

    const wanted = rules.filter(({ id }) => !skip.includes(id));
    const trials = await this.#trialsOf(operation, wanted);
    const all: Trials = new Map(
      rules.map((rule) => [rule, trials.get(rule) ?? [settled(skipped('left out with --skip'))]]),
    );
    const results = markKnown(toResults(operation, all, this.#target.secrets), known);
    const failing = results.filter((result) => result.status === 'failed' && !result.known).map(({ rule }) => rule);
    for (const rule of rules.filter(({ id }) => failing.includes(id))) this.#proven.add(rule);
    return results;
  }

  async #trialsOf(operation: ListOperation, rules: Rule[]): Promise<Trials> {
    try {
      const session = await this.#sessions.open(operation);
      const trials = await checkOperation(session, {
        rules,
        proven: this.#proven,
        onRule: (rule) => this.#announce(operation, rule),
      });
      session.release();
      return trials;
    } catch (error) {
      if (!(error instanceof CannotCheck)) throw error;
      if (error instanceof Refused) this.#refusal ??= `${operation.id}: ${error.message}`;
      return new Map(rules.map((rule) => [rule, [settled(skipped(error.message))]]));
    }
  }

  #announce(operation: ListOperation, rule: Rule): void {
    const total = [...this.#plan.values()].flat().length;
    this.#options.onProgress?.({
      operation: operation.id,
      rule: rule.id,
      done: this.#rulesStarted++,
      total,
      requests: this.transport.requests,
    });
  }

  #assertSomethingChecked(results: Result[], incomplete: string | undefined): void {
    const base = this.#shownUrl;
    const judged = results.filter(({ status }) => status !== 'skipped');
    if (!this.transport.hasAnswered && incomplete) throw new ListwrightError(`Cannot check ${base}: ${incomplete}.`);
    if (judged.length === 0)
      throw new ListwrightError(`Nothing was checked at ${base}: ${incomplete ?? results[0]?.message}.`);
    if (judged.every(({ evidence }) => evidence?.[0]?.status === 404)) {
      const example = base + [...this.#plan.keys()][0]?.path;
      throw new ListwrightError(
        `Nothing was checked: every list answered 404, such as ${example}. Is the path of --url right?`,
      );
    }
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

import pLimit from 'p-limit';
import type { Contract, ListOperation } from '../../contract/model.ts';
import { rankBy } from '../../query/collections.ts';
import { HttpClient } from '../http/client.ts';
import { Target } from '../http/target.ts';
import { CannotCheck, skipped } from '../judge/skip.ts';
import type { Session } from '../list/session.ts';
import { Sessions } from '../list/sessions.ts';
import type { CheckOptions } from '../options.ts';
import { markKnown } from '../report/known.ts';
import type { Result } from '../report/report.ts';
import { toResults } from '../report/results.ts';
import type { Rule } from '../rules/rule.ts';
import { type Attempts, settled, tryRules } from './attempts.ts';
import { defaultBudget, effortFor, type Plan, planCheck } from './plan.ts';
import { hasStrongCase, retryFailures } from './retry.ts';

const DEFAULT_CONCURRENCY = 2;
/** In a table of more rows, it takes extra requests to find where a run of equal values ends. */
const VAST_TABLE = 50_000;

export type RunOptions = Omit<CheckOptions, 'contract' | 'overlays'>;

/** What some rules made of one operation. Without a session, it could not be reached. */
interface ListRun {
  operation: ListOperation;
  attempts: Attempts;
  session?: Session;
}

/** One check of one server. Every operation is probed before any failure is retried, so retries starve none of requests. */
export class Run {
  readonly plan: Plan;
  readonly target: Target;
  readonly http: HttpClient;
  /** Why some operation could not be checked with these credentials. */
  refusal: string | undefined;
  readonly #options: RunOptions;
  readonly #sessions: Sessions;
  readonly #active: Session[] = [];
  #hasVastTable = false;
  #rulesStarted = 0;

  constructor(contract: Contract, options: RunOptions) {
    this.#options = options;
    this.plan = planCheck(contract, options);
    this.target = new Target(contract, options);
    this.http = new HttpClient({ ...options, maxRequests: options.maxRequests ?? defaultBudget(this.plan) });
    this.#sessions = new Sessions({
      contract,
      target: this.target,
      http: this.http,
      touch: options.touch,
      effortFor: (operation) => effortFor(operation, this.plan, options.quick || this.#mustSaveRequests()),
    });
  }

  async results(): Promise<Result[]> {
    const reading = await this.#runAll((rule) => !rule.writes);
    const writing = await this.#runAll((rule) => Boolean(rule.writes));
    return [...this.plan].flatMap(([operation, rules]) => {
      const attempted = new Map(
        [...reading, ...writing]
          .filter((each) => each.operation === operation)
          .flatMap(({ attempts }) => [...attempts]),
      );
      return this.#resultsOf(
        operation,
        new Map(
          rules.map((rule) => [rule, attempted.get(rule) ?? [settled(skipped('left-out', 'left out with --skip'))]]),
        ),
      );
    });
  }

  /** A busy server needs retries and a vast table needs searches. Fewer variants leave requests for them. */
  #mustSaveRequests(): boolean {
    return this.#hasVastTable || this.#active.some(({ memory }) => memory.changes.signs > 0);
  }

  async #runAll(isDue: (rule: Rule) => boolean): Promise<ListRun[]> {
    const { concurrency = DEFAULT_CONCURRENCY, skip = [] } = this.#options;
    const due = [...this.plan].map(([operation, rules]) => ({
      operation,
      rules: rules.filter((rule) => isDue(rule) && !skip.includes(rule.id)),
    }));
    const runs = await pLimit(concurrency).map(
      due.filter(({ rules }) => rules.length > 0),
      ({ operation, rules }) => this.#runList(operation, rules),
    );
    const proven = new Set<Rule>();
    for (const { operation, attempts, session } of rankBy(runs, (each) => Number(hasStrongCase(each.attempts)))) {
      if (session) await retryFailures(attempts, session, proven);
      const failing = this.#resultsOf(operation, attempts).filter(({ status, known }) => status === 'failed' && !known);
      for (const rule of attempts.keys()) if (failing.some((result) => result.rule === rule.id)) proven.add(rule);
    }
    return runs;
  }

  async #runList(operation: ListOperation, rules: Rule[]): Promise<ListRun> {
    try {
      const session = await this.#sessions.open(operation);
      this.#active.push(session);
      this.#hasVastTable ||= session.pages.some((page) => (page.count('total') ?? 0) > VAST_TABLE);
      const attempts = await tryRules(session, rules, (rule) => this.#announce(operation, rule));
      session.release();
      return { operation, attempts, session };
    } catch (error) {
      if (!(error instanceof CannotCheck)) throw error;
      if (error.skip.cause === 'credentials') this.refusal ??= `${operation.id}: ${error.message}`;
      return { operation, attempts: new Map(rules.map((rule) => [rule, [settled(error.skip)]])) };
    }
  }

  #resultsOf(operation: ListOperation, attempts: Attempts): Result[] {
    return markKnown(toResults(operation, attempts, this.target.secrets), this.#options.known ?? []);
  }

  #announce({ id: operation }: ListOperation, { id: rule }: Rule): void {
    const total = [...this.plan.values()].flat().length;
    this.#options.onProgress?.({
      operation,
      rule,
      done: this.#rulesStarted++,
      total,
      requests: this.http.requests,
    });
  }
}

import pLimit from 'p-limit';
import type { Contract, ListOperation } from '../contract/model.ts';
import { rankBy } from '../query/collections.ts';
import { hasStrongCase, settleDoubts } from './confirm.ts';
import { CannotCheck } from './http/exchange.ts';
import { Transport } from './http/transport.ts';
import { markKnown } from './known.ts';
import type { CheckOptions } from './options.ts';
import { skipped } from './outcome.ts';
import { defaultBudget, effortFor, type Plan, planCheck } from './plan.ts';
import type { Result } from './report.ts';
import { toResults } from './results.ts';
import type { Rule } from './rule.ts';
import type { Session } from './session.ts';
import { Sessions } from './sessions.ts';
import { Target } from './target.ts';
import { Refused, settled, type Trials, tryRules } from './trials.ts';

const DEFAULT_CONCURRENCY = 2;
/** In a table of more rows, it takes extra requests to find where a run of equal values ends. */
const VAST_TABLE = 50_000;

export type RunOptions = Omit<CheckOptions, 'contract' | 'overlays'>;

/** What some rules made of one operation. Without a session, it could not be reached. */
interface Hearing {
  operation: ListOperation;
  trials: Trials;
  session?: Session;
}

/** One check of one server. Every operation is probed before any failure is retried, so retrials starve none of requests. */
export class Run {
  readonly plan: Plan;
  readonly target: Target;
  readonly transport: Transport;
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
    this.transport = new Transport({ ...options, maxRequests: options.maxRequests ?? defaultBudget(this.plan) });
    this.#sessions = new Sessions({
      contract,
      target: this.target,
      transport: this.transport,
      touch: options.touch,
      effortFor: (operation) => effortFor(operation, this.plan, options.quick || this.#mustSaveRequests()),
    });
  }

  async results(): Promise<Result[]> {
    const reading = await this.#hearAll((rule) => !rule.writes);
    const writing = await this.#hearAll((rule) => Boolean(rule.writes));
    return [...this.plan].flatMap(([operation, rules]) => {
      const heard = new Map(
        [...reading, ...writing].filter((each) => each.operation === operation).flatMap(({ trials }) => [...trials]),
      );
      return this.#resultsOf(
        operation,
        new Map(rules.map((rule) => [rule, heard.get(rule) ?? [settled(skipped('left out with --skip'))]])),
      );
    });
  }

  /** A busy server needs retrials and a vast table needs searches. Fewer variants leave requests for them. */
  #mustSaveRequests(): boolean {
    return this.#hasVastTable || this.#active.some(({ memory }) => memory.changes.signs > 0);
  }

  async #hearAll(isDue: (rule: Rule) => boolean): Promise<Hearing[]> {
    const { concurrency = DEFAULT_CONCURRENCY, skip = [] } = this.#options;
    const due = [...this.plan].map(([operation, rules]) => ({
      operation,
      rules: rules.filter((rule) => isDue(rule) && !skip.includes(rule.id)),
    }));
    const hearings = await pLimit(concurrency).map(
      due.filter(({ rules }) => rules.length > 0),
      ({ operation, rules }) => this.#hear(operation, rules),
    );
    const proven = new Set<Rule>();
    for (const { operation, trials, session } of rankBy(hearings, (each) => Number(hasStrongCase(each.trials)))) {
      if (session) await settleDoubts(trials, session, proven);
      const failing = this.#resultsOf(operation, trials).filter(({ status, known }) => status === 'failed' && !known);
      for (const rule of trials.keys()) if (failing.some((result) => result.rule === rule.id)) proven.add(rule);
    }
    return hearings;
  }

  async #hear(operation: ListOperation, rules: Rule[]): Promise<Hearing> {
    try {
      const session = await this.#sessions.open(operation);
      this.#active.push(session);
      this.#hasVastTable ||= session.pages.some((page) => (page.count('total') ?? 0) > VAST_TABLE);
      const trials = await tryRules(session, rules, (rule) => this.#announce(operation, rule));
      session.release();
      return { operation, trials, session };
    } catch (error) {
      if (!(error instanceof CannotCheck)) throw error;
      if (error instanceof Refused) this.refusal ??= `${operation.id}: ${error.message}`;
      return { operation, trials: new Map(rules.map((rule) => [rule, [settled(skipped(error.message))]])) };
    }
  }

  #resultsOf(operation: ListOperation, trials: Trials): Result[] {
    return markKnown(toResults(operation, trials, this.target.secrets), this.#options.known ?? []);
  }

  #announce({ id: operation }: ListOperation, { id: rule }: Rule): void {
    const total = [...this.plan.values()].flat().length;
    this.#options.onProgress?.({
      operation,
      rule,
      done: this.#rulesStarted++,
      total,
      requests: this.transport.requests,
    });
  }
}

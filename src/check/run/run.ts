import pLimit from 'p-limit';
import type { Contract, ListOperation } from '../../contract/model.ts';
import type { HttpClient } from '../http/client.ts';
import { CannotCheck, skipped } from '../judge/skip.ts';
import { Sessions } from '../list/sessions.ts';
import type { RunOptions } from '../options.ts';
import { type ListFindings, mergeFindings, summarize } from '../report/list-findings.ts';
import type { Rule } from '../rules/rule.ts';
import type { Writers } from '../write/writers.ts';
import { type Attempts, settled, tryRules } from './attempts.ts';
import type { Plan } from './plan.ts';
import { everyProbe, quickRation } from './quick.ts';
import { retryFailures } from './retry.ts';

const DEFAULT_CONCURRENCY = 2;
const LEFT_OUT = skipped('left-out', 'left out with --skip');

/** One check of one server. Each list is boiled down to its findings as soon as it is done, so its responses can go. */
export class Run {
  readonly #plan: Plan;
  readonly #http: HttpClient;
  readonly #options: RunOptions;
  readonly #sessions: Sessions;
  readonly #progress: { done: number; total: number };

  constructor(contract: Contract, plan: Plan, http: HttpClient, options: RunOptions, writers?: Writers) {
    this.#plan = plan;
    this.#http = http;
    this.#options = options;
    this.#sessions = new Sessions(contract, { http, touch: options.touch, lag: options.lag, writers });
    this.#progress = { done: 0, total: [...plan.values()].flat().length };
  }

  /** Rules that have a row changed come last, and one list at a time, so that no other sees the change. */
  async findings(): Promise<ListFindings[]> {
    const reading = await this.#runAll((rule) => !rule.writes, this.#options.concurrency ?? DEFAULT_CONCURRENCY);
    const writing = await this.#runAll((rule) => Boolean(rule.writes), 1, reading);
    return reading.map((own, index) => mergeFindings(own, writing[index]));
  }

  #runAll(isDue: (rule: Rule) => boolean, concurrency: number, earlier: ListFindings[] = []): Promise<ListFindings[]> {
    const limit = pLimit(concurrency);
    return limit.map([...this.#plan], ([operation, rules], index) =>
      this.#runList(operation, rules.filter(isDue), earlier[index]),
    );
  }

  async #runList(operation: ListOperation, rules: Rule[], earlier: ListFindings | undefined): Promise<ListFindings> {
    const due = rules.filter(({ id }) => !this.#options.skip?.includes(id));
    const { attempts, ...seen } = due.length > 0 ? await this.#attempt(operation, due) : { attempts: new Map() };
    const all: Attempts = new Map(rules.map((rule) => [rule, attempts.get(rule) ?? [settled(LEFT_OUT)]]));
    return { ...summarize(operation, all, this.#http.target.secrets, earlier), ...seen };
  }

  async #attempt(
    operation: ListOperation,
    rules: Rule[],
  ): Promise<{ attempts: Attempts } & Pick<ListFindings, 'rows' | 'obstacle'>> {
    try {
      const session = await this.#sessions.open(operation);
      const ration = this.#options.quick ? quickRation(operation, this.#plan) : everyProbe;
      const attempts = await tryRules(session, rules, ration, (rule) => this.#announce(operation, rule));
      await retryFailures(attempts, session);
      this.#sessions.release(session);
      return { attempts, rows: session.memory.changes.rowsSeen };
    } catch (error) {
      if (!(error instanceof CannotCheck)) throw error;
      return { attempts: new Map(rules.map((rule) => [rule, [settled(error.skip)]])), obstacle: error.skip };
    }
  }

  #announce({ id: operation }: ListOperation, { id: rule }: Rule): void {
    this.#options.onProgress?.({ operation, rule, ...this.#progress, requests: this.#http.requests });
    this.#progress.done++;
  }
}

import type { Assumption } from '../../contract/x-list.ts';
import type { Criterion } from '../../dialects/filter/types.ts';
import type { Row } from '../../query/row.ts';
import { judgeMissing } from '../judge/selection.ts';
import { oracleFor } from '../judge/verdict.ts';
import type { Ask } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';
import { type Effect, effectOf } from '../probes/effect.ts';

/** What one request did to the list. A refused one has no walk. */
export interface Trial {
  effect: Effect;
  status: number;
  walk?: Walk;
}

/** How the rows of a trial stand to a meaning: as it predicts, with rows that it forbids, or without some that it demands. */
export type Fit = 'fits' | 'more' | 'fewer' | 'other';

/** Sends experiments to one list, and holds meanings against what comes back. */
export class Lab {
  readonly session: Session;
  readonly sample: Sample;
  readonly trials: Trial[] = [];
  readonly #exact: Session;
  readonly #roughly: Session;

  /** `memory` is that of the session that took the sample. */
  constructor({ context }: Session, sample: Sample, memory: Session['memory']) {
    const session = new Session(context, memory);
    this.session = session;
    this.sample = sample;
    const assuming = (...assumed: Assumption[]): Session => {
      const operation = { ...session.operation, guessed: false, assumed: new Set(assumed) };
      return new Session({ ...session.context, operation }, session.memory);
    };
    this.#exact = assuming('words');
    this.#roughly = assuming('words', 'boundary');
  }

  /** The first page of the sample, asked for with this change. */
  async try(change: Ask): Promise<Trial> {
    const ask = { ...this.sample.ask, ...change };
    const page = await this.session.get(ask);
    const walk = page.isReadable ? await this.session.walk(ask, 1) : undefined;
    const trial = { effect: effectOf(page, this.sample), status: page.status, walk };
    this.trials.push(trial);
    return trial;
  }

  /** `isRough` leaves open what becomes of a row that sits on a bound. */
  fit(criterion: Criterion, walk: Walk, isRough = false): Fit {
    const judge = this.#judge(isRough);
    const oracle = oracleFor(judge, [criterion], this.sample.known);
    const hasMore = walk.rows.some((row) => oracle(row) === false);
    const hasFewer = judgeMissing(judge, walk, oracle, this.sample) !== undefined;
    if (hasMore) return hasFewer ? 'other' : 'more';
    return hasFewer ? 'fewer' : 'fits';
  }

  /** Quicker than `fit`, for the many meanings that the first rows already refute. */
  admits(criterion: Criterion, walk: Walk, isRough = false): boolean {
    const oracle = oracleFor(this.#judge(isRough), [criterion], this.sample.known);
    return walk.rows.every((row) => oracle(row) !== false) && this.fit(criterion, walk, isRough) === 'fits';
  }

  /** Whether the criterion surely keeps a row that came, and surely leaves out some other. */
  explains(criterion: Criterion, walk: Walk, isRough = false): boolean {
    const oracle = oracleFor(this.#judge(isRough), [criterion], this.sample.known);
    // No row is surely inside a day whose time zone nobody stated.
    const isKept = (row: Row): boolean => oracle(row) ?? Boolean(criterion.option.wholeDay);
    return walk.rows.some(isKept) && this.sample.known.some((row) => oracle(row) === false);
  }

  #judge(isRough: boolean): Session {
    return isRough ? this.#roughly : this.#exact;
  }
}

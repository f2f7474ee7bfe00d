import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { ListwrightError } from '../../contract/errors.ts';
import type { Contract, ListOperation, Operation } from '../../contract/model.ts';
import { onlyReads } from '../../contract/reads.ts';
import { retryAfter } from '../../protocol/headers.ts';
import { count } from '../../query/text.ts';
import { CannotCheck } from '../judge/skip.ts';
import type { RunOptions } from '../options.ts';
import { createDispatcher } from './dispatcher.ts';
import { type Exchange, type HttpRequest, isSamePath } from './exchange.ts';
import { type Fetched, fetchOnce } from './fetch-once.ts';
import { type Login, loginFor } from './login.ts';
import { Pace } from './pace.ts';
import { Target } from './target.ts';

const DEFAULT_TIMEOUT = 10_000;
const RECONNECTS = 4;
const THROTTLED_RETRIES = 10;
const LONGEST_PAUSE = 120_000;
const REDIRECTS = 3;
/** After so many requests without an answer, sending more would only make the run endless. */
const SILENCES = 3;

/** Sends all requests of one run, gently: paced, counted, retried where that is fair, and never to another origin. */
export class HttpClient {
  /** Everything that went out, retries included. */
  requests = 0;
  hasAnswered = false;
  /** The most that `counted` may come to. */
  budget: number;
  readonly target: Target;
  readonly #timeout: number;
  readonly #pace: Pace;
  readonly #dispatcher: Dispatcher;
  readonly #login: Login | undefined;
  readonly #mayWrite: boolean;
  readonly #signal: AbortSignal | undefined;
  /** Why the server gets no more requests. */
  #halt: string | undefined;
  #isCleaningUp = false;
  #uncounted = 0;
  #silences = 0;

  constructor(contract: Contract | undefined, options: RunOptions) {
    this.target = new Target(contract, options);
    this.budget = options.maxRequests ?? Number.POSITIVE_INFINITY;
    this.#timeout = options.timeout ?? DEFAULT_TIMEOUT;
    this.#mayWrite = Boolean(options.write || options.cleanUp);
    this.#signal = options.signal;
    this.#pace = new Pace(options.rate);
    this.#dispatcher = createDispatcher(options);
    this.#login = loginFor(options, contract, this.target, (request) =>
      fetchOnce(request, this.#dispatcher, this.#timeout),
    );
  }

  /** The requests that count against the budget: not those that were throttled, nor those that clean up. */
  get counted(): number {
    return this.requests - this.#uncounted;
  }

  /** Why no more requests are sent, unless the budget is the reason. */
  get halted(): string | undefined {
    return this.#halt ?? (this.#signal?.aborted && !this.#isCleaningUp ? 'it was interrupted' : undefined);
  }

  /**
   * Where every request but those of `--write` leaves, and so where the promise to only read is kept.
   * @throws CannotCheck when the request could write, the budget is spent or the run has been halted
   */
  async send(request: HttpRequest, operation: Operation | ListOperation): Promise<Exchange> {
    if (!onlyReads(operation, request.method)) throw new CannotCheck('unsafe', whyNotSent(operation));
    let exchange = await this.#sendSigned(request);
    for (let hops = 0; isRedirect(exchange); hops++) {
      const target = URL.parse(exchange.headers.location ?? '', exchange.request.url);
      if (!target || hops === REDIRECTS || !mayFollow(request, exchange, target)) {
        const trouble = `a redirect to ${target?.href ?? 'an invalid URL'}, which was not followed`;
        return { ...exchange, request, trouble };
      }
      exchange = await this.#sendSigned({ ...request, url: target.href });
    }
    return { ...exchange, request };
  }

  /** A write is sent once: not again after a dropped connection, where it may have arrived, and not on to a redirect. */
  async sendWrite(request: HttpRequest): Promise<Exchange> {
    if (!this.#mayWrite) throw new CannotCheck('unsafe', 'nothing is written without --write');
    return this.#sendSigned(request, 0);
  }

  /** Cleaning up goes on where the check had to stop, and leaves the check as it was: stopped or not, with its budget. */
  async cleaningUp<T>(work: () => Promise<T>): Promise<T> {
    const [counted, halt, silences] = [this.counted, this.#halt, this.#silences];
    [this.#isCleaningUp, this.#halt, this.#silences] = [true, undefined, 0];
    try {
      return await work();
    } finally {
      [this.#isCleaningUp, this.#halt, this.#silences] = [false, halt, silences];
      this.#uncounted = this.requests - counted;
    }
  }

  close(): Promise<void> {
    return this.#dispatcher.destroy();
  }

  /** A login that fails midway ends the run, but what was found until then is still reported. */
  async #sendSigned(request: HttpRequest, mayReconnect = RECONNECTS): Promise<Exchange> {
    if (!this.#login) return this.#sendPatiently(request, mayReconnect);
    try {
      return await this.#login.send(request, (signed) => this.#sendPatiently(signed, mayReconnect));
    } catch (error) {
      if (!(error instanceof ListwrightError && this.hasAnswered)) throw error;
      this.#halt ??= `the token could not be renewed. ${error.message.replace(/\.$/, '')}`;
      throw new CannotCheck('credentials', this.#halt);
    }
  }

  async #sendPatiently(request: HttpRequest, mayReconnect: number): Promise<Exchange> {
    for (let [reconnects, pauses] = [0, 0]; ; ) {
      const fetched = await this.#sendCounted(request);
      if (fetched.isDropped && reconnects < mayReconnect) await sleep(25 * 3 ** reconnects++);
      else if (isThrottled(fetched)) this.#backOff(fetched, pauses++);
      else return this.#settle(fetched);
    }
  }

  async #sendCounted(request: HttpRequest): Promise<Fetched> {
    // Before the wait, so that what is skipped costs no time, and after it, since other requests went out meanwhile.
    this.#assertMaySend();
    await this.#pace.turn();
    this.#assertMaySend();
    this.requests++;
    return fetchOnce(request, this.#dispatcher, this.#timeout);
  }

  #assertMaySend(): void {
    if (this.halted) throw new CannotCheck('unreachable', this.halted);
    if (this.counted >= this.budget && !this.#isCleaningUp) {
      throw new CannotCheck('budget', `the budget of ${count(this.budget, 'request')} is spent`);
    }
  }

  #backOff({ status, headers }: Exchange, pauses: number): void {
    this.#uncounted++;
    this.hasAnswered = true;
    const asked = retryAfter(headers['retry-after'], headers.date);
    // A wait of 0 is often one of under a second, rounded down. Believing it every time would be hammering.
    const wait = asked === 0 && pauses === 0 ? 0 : asked || Math.min(250 * 2 ** pauses, 8000);
    if (wait > LONGEST_PAUSE)
      this.#halt = `the server answered ${status} and asked for a pause of ${Math.round(wait / 1000)} s`;
    else if (pauses === THROTTLED_RETRIES) this.#halt = `the server keeps answering ${status}; slow down with --rate`;
    else this.#pace.pause(wait);
  }

  #settle(fetched: Fetched): Exchange {
    if (fetched.status > 0) this.hasAnswered = true;
    else if (++this.#silences >= SILENCES || !this.hasAnswered)
      this.#halt ??= `the server is not answering: ${fetched.trouble}`;
    return fetched;
  }
}

function whyNotSent({ method }: Operation): string {
  return method === 'POST'
    ? 'this POST is not plainly a search, so it was not sent'
    : `a ${method} may change data, so it was not sent`;
}

function isRedirect({ status, headers }: Exchange): boolean {
  return [301, 302, 303, 307, 308].includes(status) && headers.location !== undefined;
}

function mayFollow({ method, url }: HttpRequest, { status }: Exchange, target: URL): boolean {
  const keepsMethod = method === 'GET' || status >= 307;
  // A POST is known to be harmless only at its own path, with or without a closing slash.
  const isKnownHarmless = method !== 'POST' || isSamePath(target, url);
  return target.href.startsWith(`${new URL(url).origin}/`) && keepsMethod && isKnownHarmless;
}

function isThrottled({ status, headers }: Exchange): boolean {
  return status === 429 || (status === 503 && headers['retry-after'] !== undefined);
}

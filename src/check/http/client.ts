import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import type { ListOperation } from '../../contract/model.ts';
import { onlyReads } from '../../contract/reads.ts';
import { retryAfter } from '../../protocol/headers.ts';
import { count } from '../../query/text.ts';
import { CannotCheck } from '../judge/skip.ts';
import type { CheckOptions } from '../options.ts';
import { createDispatcher } from './dispatcher.ts';
import { type Exchange, type HttpRequest, isSamePath } from './exchange.ts';
import { type Attempt, fetchOnce } from './fetch-once.ts';
import { MemoryLimit } from './memory-limit.ts';
import { Pace } from './pace.ts';

const DEFAULT_TIMEOUT = 10_000;
const RECONNECTS = 4;
const THROTTLED_RETRIES = 10;
const LONGEST_PAUSE = 120_000;
const REDIRECTS = 3;
/** After so many requests without an answer, sending more would only make the run endless. */
const SILENCES = 3;

type Limits = Pick<CheckOptions, 'rate' | 'timeout' | 'ca'> & { maxRequests: number };

/** Sends the checker's requests, gently: paced, counted, retried where that is fair, and never to another origin. */
export class HttpClient {
  /** Everything that went out, retries included. */
  requests = 0;
  /** Why no more requests are sent, if the server is the reason. */
  halted: string | undefined;
  hasAnswered = false;
  readonly #limits: Limits;
  readonly #pace: Pace;
  readonly #dispatcher: Dispatcher;
  readonly #memory = new MemoryLimit();
  #throttled = 0;
  #silences = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#pace = new Pace(limits.rate);
    this.#dispatcher = createDispatcher(limits.ca);
  }

  /**
   * The one place where requests leave, and so where the promise to only read is kept.
   * @throws CannotCheck when the request could write, the budget is spent or the run has been halted
   */
  async send(request: HttpRequest, operation: ListOperation): Promise<Exchange> {
    if (!onlyReads(operation, request.method)) throw new CannotCheck('unsafe', whyNotSent(operation));
    let exchange = await this.#sendPatiently(request);
    for (let hops = 0; isRedirect(exchange); hops++) {
      const target = URL.parse(exchange.headers.location ?? '', exchange.request.url);
      const keepsMethod = request.method === 'GET' || exchange.status >= 307;
      // A POST is known to be harmless only at its own path, with or without a closing slash.
      const isKnownHarmless = request.method !== 'POST' || isSamePath(target, request.url);
      if (
        !target?.href.startsWith(`${new URL(request.url).origin}/`) ||
        !keepsMethod ||
        !isKnownHarmless ||
        hops === REDIRECTS
      ) {
        return {
          ...exchange,
          request,
          trouble: `a redirect to ${target?.href ?? 'an invalid URL'}, which was not followed`,
        };
      }
      exchange = await this.#sendPatiently({ ...request, url: target.href });
    }
    return { ...exchange, request };
  }

  close(): Promise<void> {
    return this.#dispatcher.destroy();
  }

  async #sendPatiently(request: HttpRequest): Promise<Exchange> {
    for (let [reconnects, pauses] = [0, 0]; ; ) {
      const attempt = await this.#sendCounted(request);
      if (attempt.isDropped && reconnects < RECONNECTS) await sleep(25 * 3 ** reconnects++);
      else if (isThrottled(attempt)) this.#backOff(attempt, pauses++);
      else return this.#settle(attempt);
    }
  }

  async #sendCounted(request: HttpRequest): Promise<Attempt> {
    // Before the wait, so that what is skipped costs no time, and after it, since other requests went out meanwhile.
    this.#assertMaySend();
    await this.#pace.turn();
    this.#assertMaySend();
    this.requests++;
    return fetchOnce(request, this.#dispatcher, this.#limits.timeout ?? DEFAULT_TIMEOUT, this.#memory);
  }

  #assertMaySend(): void {
    const { maxRequests } = this.#limits;
    if (this.halted) throw new CannotCheck('unreachable', this.halted);
    if (this.requests - this.#throttled >= maxRequests) {
      throw new CannotCheck('budget', `the budget of ${count(maxRequests, 'request')} is spent; raise --max-requests`);
    }
  }

  #backOff({ status, headers }: Exchange, pauses: number): void {
    this.#throttled++;
    this.hasAnswered = true;
    const asked = retryAfter(headers['retry-after'], headers.date);
    // A wait of 0 is often one of under a second, rounded down. Believing it every time would be hammering.
    const wait = asked === 0 && pauses === 0 ? 0 : asked || Math.min(250 * 2 ** pauses, 8000);
    if (wait > LONGEST_PAUSE)
      this.halted = `the server answered ${status} and asked for a pause of ${Math.round(wait / 1000)} s`;
    else if (pauses === THROTTLED_RETRIES) this.halted = `the server keeps answering ${status}; slow down with --rate`;
    else this.#pace.pause(wait);
  }

  #settle(attempt: Attempt): Exchange {
    if (attempt.status > 0) this.hasAnswered = true;
    else if (++this.#silences >= SILENCES || !this.hasAnswered)
      this.halted ??= `the server is not answering: ${attempt.trouble}`;
    return attempt;
  }
}

function whyNotSent({ method, guessed }: ListOperation): string {
  return method === 'POST' && guessed
    ? 'this POST is not plainly a search, so it was not sent; if it only reads, write its x-list without guessed'
    : `a ${method} may change data, so it was not sent`;
}

function isRedirect({ status, headers }: Exchange): boolean {
  return [301, 302, 303, 307, 308].includes(status) && headers.location !== undefined;
}

function isThrottled({ status, headers }: Exchange): boolean {
  return status === 429 || (status === 503 && headers['retry-after'] !== undefined);
}

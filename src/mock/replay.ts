import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';

const MAX_ANSWERS = 200;
const MAX_BYTES = 4 * 2 ** 20;

interface Answer {
  headers: OutgoingHttpHeaders;
  body: Buffer;
}

/**
 * Answers a repeated GET with the bytes that it got before, which costs a fraction of a pass through Express.
 * A request counts as repeated only if every header is the same, and any other method forgets everything.
 */
export class Replay {
  readonly #answers = new LRUCache<string, Answer>({
    max: MAX_ANSWERS,
    maxSize: MAX_BYTES,
    sizeCalculation: ({ body }, key) => body.length + key.length,
  });
  #writes = 0;

  /** Stands in front of the app. */
  before(app: RequestListener): RequestListener {
    return (request, response) => {
      if (request.method !== 'GET') response.once('close', () => this.#forget());
      const answer = request.method === 'GET' ? this.#answers.get(keyOf(request)) : this.#forget();
      if (answer) response.writeHead(200, answer.headers).end(answer.body);
      else app(request, response);
    };
  }

  /** Keeps the coming answer to this request. Only what depends on nothing but the rows may be kept. */
  record(request: IncomingMessage, response: ServerResponse): void {
    if (request.method !== 'GET') return;
    const [key, writes, end] = [keyOf(request), this.#writes, response.end.bind(response)];
    const recording = (text?: unknown): ServerResponse => {
      if (typeof text !== 'string' || response.statusCode !== 200 || writes !== this.#writes) return end(text);
      const body = Buffer.from(text);
      this.#answers.set(key, { headers: { ...response.getHeaders(), 'content-length': body.length }, body });
      return end(body);
    };
    response.end = recording;
  }

  #forget(): undefined {
    this.#writes++;
    this.#answers.clear();
  }
}

function keyOf({ url, rawHeaders }: IncomingMessage): string {
  return `${url}\n${rawHeaders.join('\n')}`;
}

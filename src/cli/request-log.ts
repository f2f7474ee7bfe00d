import type { IncomingMessage, ServerResponse } from 'node:http';
import { cached } from '../contract/cached.ts';
import type { Contract } from '../contract/model.ts';
import { splitPairs } from '../contract/wire/read.ts';
import { printable, truncate } from '../query/text.ts';

const MAX_TARGET_LENGTH = 500;

/** Prints one line when the exchange ends. */
export function logRequest(request: IncomingMessage, response: ServerResponse, contract: Contract): void {
  // Read now, since Express rewrites the URL as it routes.
  const target = printable(truncate(maskKeys(request.url ?? '', contract), MAX_TARGET_LENGTH));
  const start = performance.now();
  response.once('close', () => {
    const outcome = response.writableFinished ? response.statusCode : 'aborted';
    printSoon(`${request.method} ${target} ${outcome} ${Math.round(performance.now() - start)} ms`);
  });
}

const waiting: string[] = [];

/** Writing to a terminal blocks, so the requests that end in one turn of the event loop share a write. */
function printSoon(line: string): void {
  if (waiting.push(line) === 1) setImmediate(() => console.log(waiting.splice(0).join('\n')));
}

const queryKeysOf = cached(({ operations }: Contract) => {
  const credentials = operations.flatMap(({ security }) => security.flat());
  return new Set(credentials.filter((each) => each.in === 'query').map(({ name }) => name.toLowerCase()));
});

/** A frontend may well send its real key to the mock. */
function maskKeys(target: string, contract: Contract): string {
  const keys = queryKeysOf(contract);
  if (keys.size === 0) return target;
  const isKey = (spelling: string): boolean => keys.has(splitPairs(spelling)[0]?.[0].toLowerCase() ?? '');
  return target.replace(/(?<=[?&])([^?&=]+)=[^&]*/g, (pair, name: string) => (isKey(name) ? `${name}=***` : pair));
}

import type { IncomingMessage, ServerResponse } from 'node:http';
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
    console.log(`${request.method} ${target} ${outcome} ${Math.round(performance.now() - start)} ms`);
  });
}

/** A frontend may well send its real key to the mock. */
function maskKeys(target: string, { operations }: Contract): string {
  const credentials = operations.flatMap(({ security }) => security.flat());
  const keys = new Set(credentials.filter((each) => each.in === 'query').map(({ name }) => name.toLowerCase()));
  const isKey = (spelling: string): boolean => keys.has(splitPairs(spelling)[0]?.[0].toLowerCase() ?? '');
  return target.replace(/(?<=[?&])([^?&=]+)=[^&]*/g, (pair, name: string) => (isKey(name) ? `${name}=***` : pair));
}

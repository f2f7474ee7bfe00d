import type { RequestListener } from 'node:http';
import type { RequestHandler } from 'express';
import { expect } from 'vitest';
import { checkContract } from '../../src/check/check.ts';
import { loadContract } from '../../src/contract/load/index.ts';
import { type CheckOptions, ListwrightError, type Report } from '../../src/index.ts';
import { createApp } from '../../src/mock/app.ts';
import { credentials, listed } from '../../test/support/checks.ts';

// A sound mock, and ways to change how it answers.

type Name = 'trakrf' | 'iobee' | 'routal' | 'fleetio';
type Options = Partial<CheckOptions>;

export async function convention(name: Name, operation: string, rows = 12) {
  const contract = await loadContract({ contract: name });
  const defaults = { ...credentials[name], operations: [operation], quick: true };
  return {
    app: createApp(contract, { rows }),
    run: (url: string, options?: Options) => checkContract(contract, { ...defaults, url, ...options }),
  };
}

export const { app, run } = await convention('trakrf', 'listAssets');

/** Where it only matters that requests get through. */
export const BRIEF = { maxRequests: 4 };

export const JSON_TYPE = { 'content-type': 'application/json' };

/** The mock, except for the requests that `isChosen` picks. They count from 1. */
export function except(isChosen: (count: number, url: string) => boolean, listener: RequestListener): RequestListener {
  let count = 0;
  return (request, response) => (isChosen(++count, request.url ?? '') ? listener : app)(request, response);
}

export function answering(body: string | Buffer, headers = {}, status = 200): RequestListener {
  return (_, response) => response.writeHead(status, { ...JSON_TYPE, ...headers }).end(body);
}

export function rewriting(
  change: (body: string) => string | Buffer,
  headers: Record<string, string> = {},
): RequestHandler {
  return (_, response, next) => {
    const end = response.end.bind(response);
    response.end = ((body: unknown) => {
      response.set(headers).removeHeader('content-length');
      return end(change(String(body)));
    }) as typeof response.end;
    next();
  };
}

export async function refusal(running: Promise<Report>): Promise<string> {
  const error = await running.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ListwrightError);
  return error.message;
}

export function expectClean(report: Report): void {
  expect(listed(report, 'failed')).toEqual([]);
  expect(report.incomplete).toBeUndefined();
  expect(report.summary.passed).toBeGreaterThan(3);
}

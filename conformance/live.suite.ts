// Checks any live server: CONTRACT=trakrf URL=http://127.0.0.1:4010 HEADERS='Authorization: Bearer KEY' npm run conformance
// HEADERS, PARAMS (name=value) and OVERLAYS take one entry a line.
import { parseHeaders, parseParams } from '../src/cli/arguments.ts';
import { describeConformance } from '../src/vitest.ts';

const { CONTRACT: contract, URL: url, HEADERS, PARAMS, OVERLAYS } = process.env;
if (!contract || !url)
  throw new Error('Set CONTRACT (a bundled name, a file or a URL) and URL (the server to check): see docs/ci.md.');

const lines = (text = ''): string[] => text.split('\n').filter((line) => line.trim());

describeConformance({
  contract,
  url,
  overlays: lines(OVERLAYS),
  headers: parseHeaders(lines(HEADERS)),
  params: parseParams(lines(PARAMS)),
});

import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { type RequestHandler, Router } from 'express';
import { cached } from '../contract/cached.ts';
import type { Contract } from '../contract/model.ts';
import { dereference } from '../contract/refs.ts';
import { asObject, getIn, withIn } from '../query/json.ts';
import { CONTROL_PATH } from './control.ts';
import { listSummary } from './list-summary.ts';

const DOCS_PATH = `${CONTROL_PATH}/docs`;
const REDOC_PATH = `${CONTROL_PATH}/redoc.js`;
const REDOC_FILE = '@redocly/cli/lib/chunks/redoc.standalone.js';

/** The root, unless the contract has a use of its own for that. */
export function docsPath({ operations }: Contract): string {
  return operations.some(({ method, path }) => method === 'GET' && path === '/') ? DOCS_PATH : '/';
}

/** Redoc's reference page for the contract, with nothing from any other host. */
export function docsRouter(contract: Contract): RequestHandler {
  const servePage: RequestHandler = ({ path }, response) => {
    const nonce = randomUUID();
    // Relative, since the mock may be mounted under a path.
    const root = `./${'../'.repeat(path.split('/').length - 2)}`;
    response
      .set('content-security-policy', policy(nonce))
      .type('html')
      .send(page(contract, nonce, root));
  };
  const serveRedoc: RequestHandler = async (_request, response) => {
    response.type('js').send(await readFile(createRequire(import.meta.url).resolve(REDOC_FILE)));
  };
  const router = Router()
    .get([docsPath(contract), DOCS_PATH], servePage)
    .get(REDOC_PATH, serveRedoc);
  // A router that matches nothing passes a request on only in the next turn of the event loop.
  return (request, response, next) =>
    request.path === '/' || request.path.startsWith(CONTROL_PATH) ? router(request, response, next) : next();
}

/** The contract's text may hold any HTML. Scripts need a nonce, since with `'self'` one of its examples could be one. */
function policy(nonce: string): string {
  return [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** The document, with a summary of each list below the operation's own description. */
const withSummaries = cached(({ document, lists }: Contract): unknown =>
  lists.reduce<unknown>((described, list) => {
    const description = [list.node.description, listSummary(list)].filter(Boolean).join('\n\n');
    const [itemPath, method] = [list.nodePath.slice(0, -1), list.nodePath.slice(-1)];
    const item = dereference(asObject(described), getIn(described, itemPath));
    return withIn(described, itemPath, withIn(item, [...method, 'description'], description));
  }, document),
);

function page(contract: Contract, nonce: string, root: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${contract.title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
<link rel="icon" href="data:,">
<style>
body { margin: 0 }
/* Redoc's credit ends in a logo from its CDN. */
a[href^="https://redocly.com/redoc"]::after { content: "Redocly"; font-size: 10px }
</style>
<div id="redoc"></div>
<script id="contract" type="application/json">${JSON.stringify(withSummaries(contract)).replaceAll('<', '\\u003c')}</script>
<script type="module" nonce="${nonce}">
import { init } from '${root}${REDOC_PATH.slice(1)}';
const contract = JSON.parse(document.getElementById('contract').textContent);
const servers = [{ url: new URL('${root}', location).href.slice(0, -1), description: 'This mock' }];
const options = { sanitize: true, skipBundle: true, disableTelemetry: true };
init({ ...contract, servers }, options, document.getElementById('redoc'));
</script>
</html>`;
}

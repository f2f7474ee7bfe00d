import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { type RequestHandler, Router } from 'express';
import type { Contract } from '../contract/model.ts';
import { CONTROL_PATH } from './control.ts';

const DOCS_PATH = `${CONTROL_PATH}/docs`;
const REDOC_PATH = `${CONTROL_PATH}/redoc.js`;
const REDOC_FILE = '@redocly/cli/lib/chunks/redoc.standalone.js';

/** The root, unless the contract has a use of its own for that. */
export function docsPath({ operations }: Contract): string {
  return operations.some(({ method, path }) => method === 'GET' && path === '/') ? DOCS_PATH : '/';
}

/** Redoc's reference page for the contract, with nothing from any other host. */
export function docsRouter(contract: Contract): Router {
  const servePage: RequestHandler = (_request, response) => {
    const nonce = randomUUID();
    response.set('content-security-policy', policy(nonce)).type('html').send(page(contract, nonce));
  };
  const serveRedoc: RequestHandler = async (_request, response) => {
    response.type('js').send(await readFile(createRequire(import.meta.url).resolve(REDOC_FILE)));
  };
  return Router()
    .get([docsPath(contract), DOCS_PATH], servePage)
    .get(REDOC_PATH, serveRedoc);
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

function page({ title, document }: Contract, nonce: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
<link rel="icon" href="data:,">
<style>
body { margin: 0 }
/* Redoc's credit ends in a logo from its CDN. */
a[href^="https://redocly.com/redoc"]::after { content: "Redocly"; font-size: 10px }
</style>
<div id="redoc"></div>
<script id="contract" type="application/json">${JSON.stringify(document).replaceAll('<', '\\u003c')}</script>
<script type="module" nonce="${nonce}">
import { init } from '${REDOC_PATH}';
const contract = JSON.parse(document.getElementById('contract').textContent);
const servers = [{ url: location.origin, description: 'This mock' }];
const options = { sanitize: true, skipBundle: true, disableTelemetry: true };
init({ ...contract, servers }, options, document.getElementById('redoc'));
</script>
</html>`;
}

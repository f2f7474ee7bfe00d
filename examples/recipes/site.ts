import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import express, { type Express } from 'express';

const HTML = '<!doctype html><meta charset="utf-8"><title>Recipes</title><main></main><script src="/page.js"></script>';

/** Serves the page, which talks to the API at `apiUrl`. */
export async function site(apiUrl: string): Promise<Express> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('page.tsx', import.meta.url))],
    bundle: true,
    write: false,
    define: { API_URL: JSON.stringify(apiUrl) },
  });
  return express()
    .get('/', (_, response) => response.send(HTML))
    .get('/page.js', (_, response) => response.type('js').send(outputFiles[0]?.text));
}

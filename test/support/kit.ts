import type { RequestListener, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import express from 'express';
import { onTestFinished } from 'vitest';
import { type MockOptions, startMock } from '../../src/index.ts';
import { listen } from '../../src/mock/listen.ts';
import { createRouter, MemoryStore } from '../../src/server/index.ts';
import { scratchDirectory, scratchFile } from './checks.ts';
import { generateInto } from './generated.ts';

// Small documents and servers, for tests that spell out one case each.

export const integer = { type: 'integer' };
export const text = { type: 'string' };
export const boolean = { type: 'boolean' };
export const time = { type: 'string', format: 'date-time' };
export const binary = { type: 'string', format: 'binary' };
export const ref = (name, siblings = {}) => ({ $ref: `#/components/schemas/${name}`, ...siblings });
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
export const array = (items) => ({ type: 'array', items });
export const query = (name, schema = integer, more = {}) => ({ name, in: 'query', schema, ...more });
export const inPath = (name, schema = text) => ({ name, in: 'path', required: true, schema });
export const content = (schema, type = 'application/json') => ({ content: { [type]: { schema } } });
export const ok = (schema = {}, type = undefined) => ({ 200: { description: 'OK', ...content(schema, type) } });
export const document = (paths, top = {}) => ({ openapi: '3.1.0', info: { title: 'T', version: '1' }, paths, ...top });

export const ROW = object({ id: integer, name: text }, { required: ['id'] });
export const OFFSET = { style: 'offset', size: { param: 'limit' }, position: { param: 'offset' } };

/** `GET /things`, paged by offset, with its rows under `data`. `x: undefined` leaves out the x-list. */
export function listDocument({
  row = ROW,
  parameters = [],
  envelope = {},
  operation = {},
  top = {},
  path = '/things',
  ...rest
} = {}) {
  const x = 'x' in rest ? rest.x : {};
  const get = {
    operationId: 'list',
    ...(x && { 'x-list': { items: '$response.body#/data', key: 'id', paging: OFFSET, ...x } }),
    parameters: [query('limit', { ...integer, default: 10 }), query('offset'), ...parameters],
    responses: ok(object({ data: array(row), ...envelope })),
    ...operation,
  };
  return document({ [path]: { get } }, top);
}

export const save = (value) => scratchFile('api.json', JSON.stringify(value));

export function rows(count: number, more = (_id: number) => ({})) {
  return Array.from({ length: count }, (_, index) => ({ id: index + 1, name: `n${index + 1}`, ...more(index + 1) }));
}

export const idsOf = (found) => found.map(({ id }) => id);

export const searchOf = (url: string) => new URL(url, 'http://localhost').searchParams;

export function slice(all, url: string) {
  const [limit, offset] = ['limit', 'offset'].map((name) => Math.max(0, Number(searchOf(url).get(name)) || 0));
  return all.slice(offset, offset + (limit || 10));
}

export function json(response: ServerResponse, body, status = 200, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers });
  response.end(typeof body === 'string' ? body : JSON.stringify(body));
}

/** A loopback server that ends with the current test. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = await listen(listener);
  onTestFinished(server.close);
  return server.url;
}

/** The server of `listDocument()`. */
export const serveRows = (all) => serve(({ url }, response) => json(response, { data: slice(all, url) }));

/** The handlers of `listDocument()`. */
export const fromMemory = (all) => ({ list: (asked) => new MemoryStore(all).list(asked) });

export const serveStubs = (contract, handlers, options = {}) =>
  serve(express().use(createRouter(contract, handlers, options)));

/** A mock that ends with the current test. */
export async function mockOf(options: MockOptions): Promise<string> {
  const mock = await startMock(options);
  onTestFinished(mock.close);
  return mock.url;
}

export const serveMock = (contract, options = {}) => mockOf({ contract: save(contract), rows: 30, ...options });

export async function call(url: string, method = 'GET', body = undefined, headers = {}) {
  const sent = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url, {
    method,
    body: sent,
    headers: { 'content-type': 'application/json', ...headers },
  });
  const raw = await response.text();
  return { status: response.status, text: raw, body: raw ? JSON.parse(raw) : undefined, headers: response.headers };
}

/** The module that `generate` writes for a document, or for a contract's file. */
export async function generatedClient(contract) {
  const directory = scratchDirectory();
  await generateInto(directory, typeof contract === 'string' ? contract : save(contract), { only: 'client' });
  const entryPoints = [join(directory, 'client.ts')];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    format: 'cjs',
    write: false,
    nodePaths: ['node_modules'],
  });
  const module = { exports: {} };
  new Function('module', outputFiles[0].text)(module);
  return { ...module.exports, file: entryPoints[0] };
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Every row of the operation `list`, as its generated client gets them. */
export const walkList = async (contract, baseUrl: string, input = undefined) =>
  collect((await generatedClient(contract)).createClient({ baseUrl }).list.rows(input));

import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchDirectory, scratchFile } from '../../../test/support/checks.ts';
import { getIn } from '../../query/json.ts';
import { ListwrightError } from '../errors.ts';
import { loadDocument } from './document.ts';
import { download } from './download.ts';
import { locate } from './locate.ts';

const HEAD = 'openapi: 3.1.0\ninfo: { title: Café, version: "1" }\n';
const JSON_TEXT = '{\n  "openapi": "3.0.3",\n  "info": { "title": "Café" }\n}\n';

const load = (content: unknown, overlays: string[] = []) => loadDocument(scratchFile('api.yaml', content), overlays);
const overlayOf = (target: string, update: object) =>
  scratchFile('overlay.yaml', { overlay: '1.0.0', actions: [{ target, update }] });

async function refusal(loading: Promise<unknown>): Promise<string> {
  const error = await loading.catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(ListwrightError);
  return (error as Error).message;
}

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

describe.each([
  ['YAML', HEAD],
  ['JSON', JSON_TEXT],
])('%s', (_, text) => {
  test.each([
    ['a BOM and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`), []],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le'), []],
    ['UTF-16BE without a BOM', Buffer.from(text, 'utf16le').swap16(), []],
    ['Windows-1252', Buffer.from(text, 'latin1'), [expect.stringMatching(/api.yaml:[23]:\d+: .*Windows-1252/)]],
  ])('in %s', async (_name, bytes, warnings) => {
    expect(await load(bytes)).toMatchObject({ document: { info: { title: 'Café' } }, warnings });
  });
});

test.each([
  ['', 'it is empty'],
  ['name: shop', 'is not an OpenAPI document'],
  [`\`\`\`yaml\n${HEAD}\`\`\``, 'a Markdown code fence'],
  [`// Shop\n${JSON_TEXT}`, 'a // or /* comment'],
  [HEAD.replace(' ', '\xA0'), 'a no-break space'],
  ['<!DOCTYPE html>', 'is a web page'],
  [`${HEAD}paths: [\nx: 1`, /api.yaml:4:\d+: not valid YAML/],
  [JSON_TEXT.replace('",', '"'), /api.yaml:3:\d+: not valid/],
  [`${HEAD}---\n${HEAD}`, 'several YAML documents'],
  [`${HEAD}x-a: &a { self: *a }`, 'inside its own anchor'],
])('%j is refused', async (content, message) => {
  expect(await refusal(load(content))).toMatch(message);
});

test('a folder, a huge file, endless nesting and an alias bomb are refused', async () => {
  expect(await refusal(loadDocument(scratchDirectory()))).toContain('it is a folder');
  const huge = scratchFile('api.yaml', HEAD);
  truncateSync(huge, 101 * 2 ** 20);
  expect(await refusal(loadDocument(huge))).toContain('larger than 100 MB');
  expect(await refusal(load(`{"x":${'['.repeat(1e5)}${']'.repeat(1e5)}}`))).toContain('nested too deeply');
  const levels = Array.from({ length: 30 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]\n`);
  expect(await refusal(load(`${HEAD}x-0: &a0 [1]\n${levels.join('')}`))).toContain('aliases expand');
});

test.each([`${HEAD}x-a: 1\nx-a: 2`, '{"openapi": "3.0.3",\n\n"x-a": 1,\n"x-a": 2}'])(
  'a repeated key warns in %j',
  async (content) => {
    const warnings = [expect.stringContaining('api.yaml:4:1: the key "x-a" is repeated')];
    expect(await load(content)).toMatchObject({ document: { 'x-a': 2 }, warnings });
  },
);

test('an overlay changes one aliased place and not the others', async () => {
  const content = `${HEAD}x-a: &a { n: { m: 1 } }\nx-b: *a\nx-c: { <<: *a, o: 2 }`;
  const { document, origins } = await load(content, [overlayOf("$['x-b'].n", { m: 5 })]);
  expect(document).toMatchObject({ 'x-a': { n: { m: 1 } }, 'x-b': { n: { m: 5 } }, 'x-c': { n: { m: 1 }, o: 2 } });
  expect(locate(origins, ['x-c', 'n', 'm'])).toMatch(/api.yaml:3:16$/);
});

describe('references', () => {
  const withSchemas = (schemas: object, paths = {}) => ({ openapi: '3.1.0', paths, components: { schemas } });

  test('may be circular across files', async () => {
    const node = scratchFile('node.yaml', { properties: { next: { $ref: './node.yaml' } } });
    const root = scratchFile('api.yaml', withSchemas({ Tree: { items: { $ref: './node.yaml' } } }), dirname(node));
    const { document, warnings, files } = await loadDocument(root);
    expect(getIn(document, ['components', 'schemas', 'node', 'properties', 'next'])).toEqual({
      $ref: '#/components/schemas/node',
    });
    expect({ warnings, files }).toEqual({ warnings: [], files: [root, node] });
  });

  test.each(['#/nowhere', './missing.yaml', '#/components/schemas/A'])('to %s warn and are emptied', async ($ref) => {
    const { document, warnings } = await load(withSchemas({ A: { $ref } }), [overlayOf('$', { 'x-a': 1 })]);
    expect(getIn(document, ['components', 'schemas', 'A'])).toEqual({});
    expect(warnings).toEqual([expect.stringMatching(/api.yaml:6:7: .*\$ref/)]);
  });

  test('that a list depends on stop the work when broken', async () => {
    const schema = { $ref: '#/components/schemas/A' };
    const get = { 'x-list': {}, responses: { default: { content: { 'application/json': { schema } } } } };
    const loading = load(withSchemas({ A: { items: { $ref: '#/nowhere' } } }, { '/hats': { get } }));
    expect(await refusal(loading)).toContain('the $ref "#/nowhere" cannot be resolved');
  });

  test('give five warnings and a count', async () => {
    const { warnings } = await load(withSchemas({ A: { allOf: [...'abcdefgh'].map((to) => ({ $ref: `#/${to}` })) } }));
    expect(warnings.slice(5)).toEqual([expect.stringContaining('and 3 more')]);
  });

  test('in examples are not fetched', async () => {
    const listener = vi.fn<RequestListener>((_, response) => response.end('{}'));
    const url = `http://${await serve(listener)}`;
    const components = { schemas: { A: { example: { $ref: `${url}/a` } } }, examples: { B: { externalValue: url } } };
    const { warnings } = await load({ openapi: '3.0.3', components }, [overlayOf('$', { 'x-a': 1 })]);
    expect(warnings).toEqual([]);
    expect(listener).not.toHaveBeenCalled();
  });
});

describe('a URL', () => {
  test('is read with its credentials, and no message repeats them', async () => {
    const host = await serve(({ url, headers }, response) => {
      const isAllowed = url === '/api?token=hush' && headers.authorization === `Basic ${btoa('me:hush')}`;
      response.writeHead(isAllowed ? 200 : 404).end(`${HEAD}x-a: { $ref: ./gone.yaml }`);
    });
    const { warnings } = await loadDocument(`http://me:hush@${host}/api?token=hush`);
    const message = await refusal(loadDocument(`http://me:hush@${host}/other?token=hush`));
    expect(message).toBe(`Cannot read http://${host}/other: the server answered 404.`);
    expect(warnings).toEqual([expect.stringContaining(`http://${host}/api:3:8: the $ref "./gone.yaml"`)]);
    expect(warnings[0]).not.toContain('hush');
  });

  test('cannot read a local file, even by way of a local document', async () => {
    const local = scratchFile('private.yaml', 'description: hush');
    const refs = [pathToFileURL(local).href, local].map(($ref) => ({ $ref }));
    const host = await serve(({ url }, response) =>
      response.writeHead(url === '/a.json' ? 200 : 404).end(JSON.stringify({ openapi: '3.1.0', allOf: refs })),
    );
    const root = scratchFile('api.yaml', `${HEAD}components: { schemas: { A: { $ref: "http://${host}/a.json" } } }`);
    for (const source of [`http://${host}/a.json`, root]) {
      const { document, warnings } = await loadDocument(source, [overlayOf('$', { 'x-a': 1 })]);
      expect(JSON.stringify(document)).not.toContain('hush');
      expect(warnings.join()).toContain('is a local file');
    }
  });

  test('goes through the proxy of the environment', async () => {
    const origin = await serve((_, response) => response.writeHead(500).end());
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('http_proxy', await serve((_, response) => response.end(HEAD)));
    vi.stubEnv('no_proxy', '').stubEnv('NO_PROXY', '');
    expect(await loadDocument(`http://${origin}/api`)).toMatchObject({ document: { openapi: '3.1.0' } });
  });

  test('that never answers is given up', async () => {
    expect(await refusal(download(`http://${await serve(() => undefined)}/`, 50))).toContain('took more than');
  });
});

test('Swagger 2.0 is converted after its overlays', async () => {
  const get = {
    parameters: [{ name: 'ids', in: 'query', type: 'array', items: { type: 'string' }, collectionFormat: 'csv' }],
    responses: { 200: { description: '', schema: { $ref: '#/definitions/Hats' } } },
  };
  const swagger = { swagger: 2, paths: { '/hats': { get } }, definitions: { Hats: { type: 'array' } } };
  const { document, origins } = await load(swagger, [
    overlayOf('$.definitions.Hats', { 'x-nullable': true }),
    overlayOf('$.paths.*.get', { 'x-list': { key: null } }),
  ]);
  expect(getIn(document, ['components', 'schemas', 'Hats'])).toMatchObject({ nullable: true });
  expect(getIn(document, ['paths', '/hats', 'get'])).toMatchObject({
    'x-list': { key: null },
    parameters: [{ style: 'form', explode: false }],
    responses: { 200: { content: { 'application/json': { schema: { $ref: '#/components/schemas/Hats' } } } } },
  });
  expect(locate(origins, ['components', 'schemas', 'Hats', 'type'])).toMatch(/api.yaml:19:5$/);
});

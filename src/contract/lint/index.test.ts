import { basename, dirname } from 'node:path';
import { Command } from 'commander';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFile } from '../../../test/support/checks.ts';
import { addLint } from '../../cli/lint.ts';
import { bundledNames } from '../bundled.ts';
import { lintContract } from './index.ts';

const PAGE = `type: object
properties:
  data:
    type: array
    items:
      type: object
      properties: { id: { type: integer }, name: { type: string } }
`;

const DOCUMENT = `openapi: 3.1.0
info: { title: Shop, version: "1", license: { name: MIT, identifier: MIT } }
servers: [{ url: / }]
security: []
paths:
  /hats:
    get:
      operationId: listHats
      summary: List hats
      x-list:
        key: id
        paging: { style: offset, size: { param: limit, max: 50, over: clamp }, position: { param: offset } }
        sort: { style: signed, param: sort, default: -name }
      parameters:
        - $ref: "#/components/parameters/Limit"
        - { name: offset, in: query, schema: { type: integer } }
        - name: sort
          in: query
          schema:
            type: string
            enum: [id, name, -name]
      responses:
        "200":
          description: A page.
          content: { application/json: { schema: { $ref: ./page.yaml } } }
        "400": { description: Refused. }
components:
  parameters:
    Limit:
      name: limit
      in: query
      schema:
        type: integer
        minimum: 1
`;

function write(document: string, page = PAGE): string {
  return scratchFile('api.yaml', document, dirname(scratchFile('page.yaml', page)));
}

async function lint(contract: string, overlays: string[] = []): Promise<string[]> {
  const findings = await lintContract({ contract, overlays });
  return findings.map(({ place, severity, rule }) => `${basename(place)} ${severity} ${rule}`);
}

test.each(bundledNames())('%s lints clean', async (contract) => {
  expect(await lintContract({ contract })).toEqual([]);
});

test.each([
  ['minimum: 1', 'maximum: 50', 'api.yaml:34:9 error clamped-size-maximum'],
  ['name, -name]', 'name]', 'api.yaml:21:13 warning sort-enum-default'],
  ['name, -name]', 'name, -name]\n            default: -id', 'api.yaml:21:13 warning sort-enum-default'],
  ['key: id', 'collection: hats', 'api.yaml:10:7 warning list-key'],
  ['key: id', 'key: uid', 'api.yaml:11:9 error x-list'],
  ['summary:', 'description:', 'api.yaml:7:5 warning operation-summary'],
  ['security: []', 'security: []\nsecurity: []', 'api.yaml:5:1 warning load'],
  ['description: Refused.', '$ref: "#/nowhere"', 'api.yaml:26:18 error no-unresolved-refs'],
])('%j written as %j gives %s', async (right, wrong, finding) => {
  expect(await lint(write(DOCUMENT.replace(right, wrong)))).toContain(finding);
});

test('a nullable array is blamed on the file that holds it', async () => {
  const contract = write(DOCUMENT, PAGE.replace('type: array', 'type: [array, "null"]'));
  expect(await lint(contract)).toEqual(['page.yaml:4:5 warning nullable-items']);
});

test('what an overlay adds is blamed on the overlay, and only warns in a guessed list', async () => {
  const overlay = scratchFile('overlay.yaml', {
    overlay: '1.0.0',
    actions: [
      { target: '$.components.parameters.Limit.schema', update: { maximum: 50 } },
      { target: "$.paths.*.get['x-list']", update: { guessed: true } },
    ],
  });
  expect(await lint(write(DOCUMENT), [overlay])).toEqual(['overlay.yaml:5:7 warning clamped-size-maximum']);
});

describe('the command', () => {
  test.each([
    ['minimum: 1', undefined, /^No problems found\.$/],
    ['maximum: 50', 1, /api\.yaml:34:9 {2}error {2}clamped-size-maximum {2}"limit" .*\n\n1 error, 0 warnings\.$/],
    ['"\\e[2J": 1', 1, /error {2}struct {2}Property `\\u001b\[2J`/],
  ])('with %s', async (keyword, code, output) => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
    onTestFinished(() => {
      log.mockRestore();
      process.exitCode = undefined;
    });
    const program = new Command();
    addLint(program);
    await program.parseAsync(['lint', write(DOCUMENT.replace('minimum: 1', keyword))], { from: 'user' });
    expect(log.mock.calls.join('\n')).toMatch(output);
    expect(process.exitCode).toBe(code);
  });
});

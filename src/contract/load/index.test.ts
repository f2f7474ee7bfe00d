import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFile } from '../../../test/support/checks.ts';
import { ListwrightError } from '../errors.ts';
import { type ContractSource, loadContract } from './index.ts';

const CONVENTION = `openapi: 3.1.0
info: { title: Shop, version: "1" }
x-list:
  items: $response.body#/data
  key: id
  paging:
    style: offset
    size: { param: limit, max: 100, over: clamp }
    position: { param: offset }
    reports:
      total: $response.body#/total
paths:
`;

const PATH_ITEM = `get:
  x-list:
    sort:
      default: name
    filters:
      colour:
        field: color
        op: eq
  parameters:
    - { name: limit, in: query, schema: { type: integer } }
    - { name: offset, in: query, schema: { type: integer } }
    - { name: colour, in: query, schema: { type: string } }
  responses:
    "200":
      description: A page.
      content:
        application/json:
          schema:
            type: object
            properties:
              total: { type: integer }
              data:
                type: array
                items:
                  type: object
                  properties: { id: { type: integer }, name: { type: string }, color: { type: string } }
`;

const DOCUMENT = `${CONVENTION}  /hats:\n${PATH_ITEM.replace(/^(?=.)/gm, '    ')}`;

const overlay = (target: string, update: string) => `overlay: 1.0.0
info: { title: Changes, version: "1" }
actions:
  - target: ${target}
    update:
      ${update}
`;

/** `file:line:` of the first line that holds `text`. */
const place = (file: string, content: string, text: string) =>
  `${file}:${content.split('\n').findIndex((line) => line.includes(text)) + 1}:`;

async function expectProblem(source: ContractSource, at: string, message: string) {
  const error: unknown = await loadContract(source).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ListwrightError);
  const [line, ...others] = (error as Error).message.split('\n');
  expect(line?.slice(0, at.length)).toBe(at);
  expect(line).toContain(message);
  expect(others).toEqual([]);
}

type Mistake = [right: string, wrong: string, message: string];

const inOperation: Mistake[] = [
  ['filters:', 'filtres:', 'has no setting "filtres". Did you mean "filters"?'],
  ['op: eq', 'op: contians', 'cannot be "contians". Did you mean "contains"?'],
  ['op: eq', 'op: resembles', 'cannot be "resembles". Use one of: eq, '],
  ['colour:', 'colours:', 'has no parameter "colours". Did you mean "colour"?'],
  ['field: color', 'field: colr', '"colr". Did you mean "color"?'],
  ['default: name', 'default: -nmae', '"nmae". Did you mean "name"?'],
];

const inConvention: Mistake[] = [
  ['position:', 'postion:', 'has no setting "postion". Did you mean "position"?'],
  ['over: clamp', 'over: clmap', 'cannot be "clmap". Did you mean "clamp"?'],
  ['param: limit', 'param: limt', 'has no parameter "limt". Did you mean "limit"?'],
  ['key: id', 'key: uid', '"uid". Did you mean "id"?'],
  ['#/total', '#/totl', 'the response has no field "totl". Did you mean "total"?'],
  ['$response.body#/data', 'body.data', 'Write it like $response.body#/data'],
];

test('a sound contract loads without warnings, and its operation inherits the convention', async () => {
  const { lists, warnings } = await loadContract({ contract: scratchFile('api.yaml', DOCUMENT) });
  expect(lists).toMatchObject([{ paging: { style: 'offset', size: { max: 100 } } }]);
  expect(warnings).toEqual([]);
});

describe('a wrong x-list is an error with the file, the line and the likely fix', () => {
  test.each(inOperation)('in an operation, %s written as %s', async (right, wrong, message) => {
    const content = DOCUMENT.replace(right, wrong);
    const contract = scratchFile('api.yaml', content);
    await expectProblem({ contract }, place(contract, content, wrong), message);
  });

  test.each(inConvention)('once, when two operations inherit %s written as %s', async (right, wrong, message) => {
    const content = `${DOCUMENT}  /caps:\n${PATH_ITEM.replace(/^(?=.)/gm, '    ')}`.replace(right, wrong);
    const contract = scratchFile('api.yaml', content);
    await expectProblem({ contract }, place(contract, content, wrong), message);
  });

  test.each(inOperation)('in a file behind a $ref, %s written as %s', async (right, wrong, message) => {
    const content = PATH_ITEM.replace(right, wrong);
    const second = scratchFile('hats.yaml', content);
    const contract = scratchFile('api.yaml', `${CONVENTION}  /hats: { $ref: ./hats.yaml }\n`, dirname(second));
    await expectProblem({ contract }, place(second, content, wrong), message);
  });

  test.each([
    ["$['x-list'].paging", 'pastend: empty', 'Did you mean "pastEnd"?'],
    ["$['x-list'].paging.size", 'param: limt', 'Did you mean "limit"?'],
    ["$.paths['/hats'].get", 'x-list: { sort: { default: nmae } }', 'Did you mean "name"?'],
  ])('in an overlay that updates %s with %s', async (target, update, message) => {
    const content = overlay(target, update);
    const file = scratchFile('overlay.yaml', content);
    const source = { contract: scratchFile('api.yaml', DOCUMENT), overlays: [file] };
    await expectProblem(source, place(file, content, update), message);
  });
});

describe('an overlay action', () => {
  const load = async (target: string) => {
    const file = scratchFile('overlay.yaml', overlay(target, 'max: 25'));
    const { lists, warnings } = await loadContract({ contract: scratchFile('api.yaml', DOCUMENT), overlays: [file] });
    return { file, warnings, max: lists[0]?.paging.size.max };
  };

  test('that matches takes effect in silence', async () => {
    expect(await load("$['x-list'].paging.size")).toMatchObject({ max: 25, warnings: [] });
  });

  test('that matches nothing gives a warning with its place', async () => {
    const { file, warnings, max } = await load("$['x-list'].pageing.size");
    expect(max).toBe(100);
    expect(warnings).toEqual([
      expect.stringContaining(`${file}:4:5: the target $['x-list'].pageing.size matches nothing`),
    ]);
  });
});

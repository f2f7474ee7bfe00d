import { dirname } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratchDirectory, scratchFile } from '../../../test/support/checks.ts';
import { loadContract } from '../../contract/load/index.ts';
import type { Row } from '../../query/row.ts';
import { loadData } from './index.ts';

function listOf(collection: string, items: unknown): unknown {
  const content = { 'application/json': { schema: { type: 'array', items } } };
  return { get: { 'x-list': { key: 'id', collection }, responses: { 200: { description: 'Rows', content } } } };
}

const part = {
  type: 'object',
  required: ['id'],
  properties: {
    id: { type: 'integer' },
    code: { type: 'string' },
    state: { type: 'string', enum: ['active', 'mb', 'MB'] },
    note: { type: ['string', 'null'] },
    price: { type: 'number', minimum: 0 },
    in_stock: { type: 'boolean' },
    made_on: { type: 'string', format: 'date' },
    seen_at: { type: 'string', format: 'date-time' },
    tags: { type: 'array', items: { type: 'string' } },
    sizes: { type: 'array', items: { type: 'integer' } },
    owner: { type: ['object', 'null'], required: ['id'], properties: { id: { type: 'integer' } } },
  },
};

const trakrf = await loadContract({ contract: 'trakrf' });
const iobee = await loadContract({ contract: 'iobee' });

async function load(name: string, content: string | Uint8Array, encoding?: string) {
  const paths = { '/parts': listOf('parts', part), '/entries': listOf('entries', { type: 'object' }) };
  const document = { openapi: '3.1.0', info: { title: 'Shop', version: '1' }, paths };
  const contract = await loadContract({ contract: scratchFile('openapi.yaml', document) });
  return loadData(scratchFile(name, content), contract, { encoding });
}

async function rowsOf(name: string, content: string | Uint8Array, encoding?: string): Promise<Row[]> {
  return [...(await load(name, content, encoding)).rows.values()].flat();
}

async function column(field: string, cells: string[]): Promise<unknown[]> {
  const lines = cells.map((cell, index) => `${index};"${cell}"`);
  return (await rowsOf('parts.csv', [`id;${field}`, ...lines].join('\n'))).map((row) => row[field]);
}

describe('CSV', () => {
  it('reads a value of an enum in any case, unless case tells two apart', async () => {
    expect(await column('state', ['ACTIVE', 'Ａctive ', 'mb', 'MB'])).toEqual(['active', 'active', 'mb', 'MB']);
    await expect(column('state', ['Mb'])).rejects.toThrow(/state/);
  });
  const plain = 'id,code,note\n1,007,Café €5\n2,B,\n';

  it.each<[string, string | Uint8Array]>([
    ['commas', plain],
    ['semicolons and CRLF', plain.replaceAll(',', ';').replaceAll('\n', '\r\n')],
    ['tabs in UTF-16', iconv.encode(plain.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['a BOM and a sep= line', `\uFEFFsep=|\n${plain.replaceAll(',', '|')}`],
    ['windows-1252', iconv.encode(plain, 'windows-1252')],
    ['a title, blank rows and empty columns', 'Parts, March;;;;\n\nid;code;note;;\n;;;;\n1;007;Café €5;;\n2;B;;;\n'],
    ['padding and other headings', ' ID , Code, NOTE\n 1 , "007" , Café €5 \n2,B\n'],
    ['a repeated header and a protected cell', 'id,code,note\n1,="007",Café €5\nid,code,note\n2,B,'],
  ])('reads %s', async (_, content) => {
    expect(await rowsOf('parts.csv', content)).toEqual([
      { id: 1, code: '007', note: 'Café €5' },
      { id: 2, code: 'B', note: null },
    ]);
  });

  it('warns of a guessed code page, and takes a named one', async () => {
    const bytes = iconv.encode('id,note\n1,Склад', 'windows-1251');
    expect((await load('parts.csv', bytes)).warnings).toEqual([expect.stringContaining('--encoding')]);
    expect(await rowsOf('parts.csv', bytes, 'windows-1251')).toEqual([{ id: 1, note: 'Склад' }]);
    await expect(load('parts.csv', bytes, 'klingon')).rejects.toThrow('--encoding klingon is not known');
  });

  it('keeps empty cells between tabs', async () => {
    expect(await rowsOf('parts.tsv', 'code\tid\tprice\tnote\n\t1\t\t"a"\n"b"\t2\t\t')).toEqual([
      { id: 1, note: 'a' },
      { id: 2, code: 'b', note: null },
    ]);
  });

  it('does not garble UTF-8 for one stray byte', async () => {
    const bytes = Buffer.concat([Buffer.from('id,note\n1,Größe\n2,'), Buffer.from([0xeb])]);
    await expect(load('parts.csv', bytes)).rejects.toThrow('parts.csv:3: the text is not valid UTF-8');
  });

  it('nests dotted headings, and keeps large integers exact', async () => {
    expect(await rowsOf('parts.csv', 'id,Owner.ID,In Stock\n9007199254740993,4,yes\n2,,')).toEqual([
      { id: 9007199254740993n, owner: { id: 4 }, in_stock: true },
      { id: 2, owner: null },
    ]);
  });

  it.each<[string, string[], unknown[]]>([
    ['in_stock', ['TRUE', 'no', '1', '0'], [true, false, true, false]],
    ['price', ['1.234', '1,5', '1 234,50', '１２'], [1234, 1.5, 1234.5, 12]],
    ['price', ['1,234', '2,000.25', '0.125'], [1234, 2000.25, 0.125]],
    ['made_on', ['1.2.2026', '3-Mar-2026', '2026-03-04 00:00'], ['2026-02-01', '2026-03-03', '2026-03-04']],
    ['made_on', ['1/2/2026', '3/30/26'], ['2026-01-02', '2026-03-30']],
    ['made_on', ['1/2/2026', '30/3/2026'], ['2026-02-01', '2026-03-30']],
    ['seen_at', ['2026-03-30 08:15:00.123456+02'], ['2026-03-30T08:15:00.123456+02:00']],
    ['seen_at', ['3/30/2026 12:05 AM', '2026-03-30'], ['2026-03-30T00:05:00Z', '2026-03-30T00:00:00Z']],
    [
      'tags',
      ['a, b', 'a,b|c', "['a', 'b']"],
      [
        ['a', 'b'],
        ['a,b', 'c'],
        ['a', 'b'],
      ],
    ],
    [
      'sizes',
      ['1;2', '[3,4]'],
      [
        [1, 2],
        [3, 4],
      ],
    ],
  ])('reads %s from %j', async (field, cells, values) => {
    expect(await column(field, cells)).toEqual(values);
  });

  it.each([
    ['price', '1.234', 'parts.csv:2: price: "1.234" may be 1.234 or 1234. Write 1234 or 1.2340.'],
    ['made_on', '01/02/2026', 'parts.csv:2: made_on: "01/02/2026" may be 2026-01-02 or 2026-02-01'],
    ['made_on', '2026-02-30', 'is not a date'],
    ['sizes', '1.23457E+17', 'has lost digits'],
  ])('stops at %s %s', async (field, cell, message) => {
    await expect(column(field, [cell])).rejects.toThrow(message);
  });

  it.each([
    ['id,note,price\n1,"two\nlines",1\n\n2,"a\nb",-1', 'parts.csv:5: price: -1 must be >= 0'],
    ['id,code\n1,a\n1,b', /parts.csv:3: id: 1 repeats the key of .*parts.csv:2/],
    ['id,code\n1,a,b', 'parts.csv:2: "b" in column 3 has no heading'],
    ['id,code\n1,a\n2,"b\n3,c', 'parts.csv:3: a quoted cell is not closed'],
    ['code,note\na,b', 'parts.csv:1: parts needs a column for id'],
    [`id\n${'x\n'.repeat(12)}`, /parts.csv:11: id: "x" is not a number.*\n… and \d+ more/],
  ])('names the place in %j', async (content, message) => {
    await expect(load('parts.csv', content)).rejects.toThrow(message);
  });

  it('takes untyped rows as they come', async () => {
    expect(await rowsOf('Entry.csv', 'Log\nid;Zip Code;a.b\n1;01234;true\n2;99999;')).toEqual([
      { id: 1, 'Zip Code': '01234', a: { b: true } },
      { id: 2, 'Zip Code': '99999', a: null },
    ]);
  });
});

describe('JSON and YAML', () => {
  it.each([
    ['parts.json', '[{"id": 9007199254740993, "code": "007", "in_stock": true}]'],
    ['db.json', '{"parts": [{"id": 9007199254740993, "code": "007", "in_stock": true}], "profile": {}}'],
    ['saved.json', '{"total": 1, "data": [{"id": "9007199254740993", "code": "007", "in_stock": 1}]}'],
    ['parts.yml', '- <<: { in_stock: yes }\n  id: 9007199254740993\n  code: 007'],
  ])('reads %s', async (name, content) => {
    expect(await rowsOf(name, content)).toEqual([{ id: 9007199254740993n, code: '007', in_stock: true }]);
  });

  it.each([
    ['parts.json', '[\n{"id": 1,\n"price": -1}]', 'parts.json:3: price: -1 must be >= 0'],
    ['parts.json', '[{"id": 1}, {}]', 'parts.json:1 (row 2): id: is required'],
    ['parts.json', '[\n{"id": 1},\n]', 'parts.json:3: not valid JSON'],
    ['parts.yaml', '- id: 1\n- id: 2\n  owner:\n    id: x', 'parts.yaml:4: owner.id: "x" is not a number'],
    ['parts.yaml', '- &a { id: 1, owner: *a }', 'contains itself'],
    ['other.json', '[{"colour": "red"}]', 'Name the file after one of: parts, entries'],
  ])('names the place in %s: %j', async (name, content, message) => {
    await expect(load(name, content)).rejects.toThrow(message);
  });
});

describe('collections', () => {
  it('joins the files of a folder, and warns of references that lead nowhere', async () => {
    const folder = scratchDirectory();
    const header = 'identifier,name,parent,is_active,created_at\n';
    scratchFile('export.csv', `${header}A,Yard,,1,2026-01-01T00:00Z`, folder);
    scratchFile('list-locations.csv', `${header}B,Dock,Z,1,2026-01-01T00:00Z`, folder);
    scratchFile('README.md', 'Notes', folder);
    const { rows, files, warnings } = await loadData(folder, trakrf);
    expect(rows.get('locations')?.map((row) => row.identifier)).toEqual(['A', 'B']);
    expect(files.map(dirname)).toEqual([folder, folder]);
    expect(warnings).toEqual([expect.stringContaining('list-locations.csv:2: parent: "Z" is not among the locations')]);
  });

  it('lets a key repeat under different parents', async () => {
    const text = 'asset,timestamp,location\nA,2026-01-01T00:00Z,L\nB,2026-01-01T00:00Z,L';
    const { rows } = await loadData(scratchFile('history.csv', text), trakrf);
    expect(rows.get('history')?.map((row) => row.asset)).toEqual(['A', 'B']);
  });

  it('fills hidden fields so that feeds and flags work', async () => {
    const text = 'id,recorded_at,asset.id,active\n1,2026-03-30T08:15:00Z,7,\n2,2026-03-31T08:15:00Z,7,no';
    const { rows, warnings } = await loadData(scratchFile('Geo Locations.csv', text), iobee);
    expect(rows.get('geo_locations')).toMatchObject([
      { id: '1', asset: { id: '7' }, active: true, updated_at: '2026-03-30T08:15:00Z' },
      { id: '2', active: false, updated_at: '2026-03-31T08:15:00Z' },
    ]);
    expect(warnings).toHaveLength(2);
  });
});

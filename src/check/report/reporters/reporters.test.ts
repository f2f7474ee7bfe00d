import { createHash } from 'node:crypto';
import { stripVTControlCharacters } from 'node:util';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import {
  green,
  harmless,
  hostile,
  MARKUP,
  mixed,
  partial,
  render,
  reportOf,
  saturated,
} from '../../../../test/support/reports.ts';
import type { Report } from '../report.ts';
import { codeSpan, prose, shellBlock } from './markdown-text.ts';

test.each(['terminal', 'markdown'])('%s stays short on 300 lists', (name) => {
  expect(render(name, partial(300)).split('\n').length).toBeLessThan(60);
});

describe.each(['terminal', 'json', 'junit', 'markdown', 'html'])('%s', (name) => {
  test('shows the coverage, and what went unchecked with its remedy', () => {
    const text = render(name, partial(2)).replaceAll('\\', '');
    for (const part of ['37.5', 'needs rows', 'Add rows.']) expect(text).toContain(part);
    expect(text).not.toContain('Conforms');
  });
  test('lets no control character through', () => {
    expect(render(name, hostile)).not.toMatch(/[^\P{Cc}\n]|[\u202e\uffff]|\p{Cs}/u);
  });

  test('says why a run is incomplete, and passes on warnings', () => {
    const output = render(name, { ...green, incomplete: 'out of requests', warnings: ['odd contract'] });
    expect(output).toContain('out of requests');
    expect(output).toContain('odd contract');
    expect(output).not.toContain('Conforms');
  });

  test('gives the reasons for known failures and skips', () => {
    expect(render(name, mixed)).toContain('fixed next week');
    expect(render(name, mixed)).toContain('too few rows');
  });

  test('renders a report without results', () => {
    expect(render(name, reportOf([]))).not.toMatch(/undefined|NaN|Infinity/);
  });
});

describe('terminal', () => {
  test('gives foreign text no line of its own', () => {
    expect(render('terminal', hostile).split('\n')).toHaveLength(render('terminal', harmless).split('\n').length);
  });

  test('adds nothing but colour when asked for colour', () => {
    expect(stripVTControlCharacters(render('terminal', hostile, true))).toBe(render('terminal', hostile));
  });

  test('shows one finding for a rule that fails twice', () => {
    expect(render('terminal', mixed)).toContain('total on listA (and listB)');
    expect(render('terminal', mixed)).toContain('Does not conform: 1 finding.');
  });
});

test('json loses nothing', () => {
  expect(JSON.parse(render('json', hostile))).toEqual(hostile);
});

describe('junit', () => {
  function parsed(report: Report) {
    const xml = render('junit', report);
    expect(XMLValidator.validate(xml)).toBe(true);
    const isArray = (name: string) => name === 'testsuite' || name === 'testcase';
    return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', isArray }).parse(xml).testsuites;
  }

  test('has a suite for each operation, and counts a known failure as skipped', () => {
    expect(parsed(mixed)).toMatchObject({
      tests: '6',
      failures: '2',
      errors: '0',
      skipped: '3',
      time: '1.500',
      testsuite: [
        {
          name: 'listA',
          failures: '1',
          testcase: [
            { name: 'total', failure: { message: 'saw total', '#text': expect.stringContaining('repeat: curl') } },
            { name: 'auth', skipped: { message: 'known failure: fixed next week' } },
            { name: 'search', skipped: { message: 'too few rows' } },
          ],
        },
        { name: 'listB', tests: '2', skipped: '0' },
        { testcase: [{ skipped: { message: 'Add rows.' } }] },
      ],
    });
  });

  test('shows an incomplete run as an error', () => {
    const root = parsed({ ...green, incomplete: 'out of requests' });
    expect(root).toMatchObject({ tests: '2', errors: '1', failures: '0' });
    expect(root.testsuite[1].testcase[0].error.message).toBe('out of requests');
  });

  test.each([MARKUP, 'true', '😀'])('gives back %s', (text) => {
    const [suite] = parsed(saturated(text)).testsuite;
    expect(suite.name).toBe(text);
    expect(suite.testcase[0].failure.message).toBe(text);
    expect(suite.testcase[0].failure['#text']).toContain(`body: ${text}`);
  });

  test('spells out what XML forbids', () => {
    expect(parsed(hostile).testsuite[0].name).toContain('\\u0000\\u001b');
  });
});

describe('markdown', () => {
  test('is short when green', () => {
    expect(render('markdown', green)).toBe(
      '## ✅ Conforms\n\nChecked Shop at `http://localhost`: 1 passed, 0 failed, 0 skipped; ' +
        'coverage 100% (12 requests, 1.5 s)\n\n### Lists\n\n- `listA`: 100% checked, 450 rows seen\n',
    );
  });

  test('shows one finding for a rule that fails twice', () => {
    expect(render('markdown', mixed)).toContain(
      [
        '### `total` on `listA`\n',
        '- **Promise:** keeps total\n- **Seen:** saw total\n- **Also:** listB: saw another total\n- **Also on:** `listB`\n',
        "```sh\ncurl 'http://localhost/listA'\n```",
      ].join('\n'),
    );
  });

  test('has the same markup whatever the text', () => {
    const skeleton = (report: Report) =>
      render('markdown', report)
        .replace(/^(`{3,})sh\n[\s\S]*?\n\1`*$/gm, 'block')
        .replace(/\\.|(`+)(?!`).*?(?<!`)\1(?!`)/g, '')
        .match(/[\n<>[\]*|#&`$]/g);
    expect(skeleton(hostile)).toEqual(skeleton(harmless));
  });

  test.each([
    ['- a', '\\- a'],
    ['    1. a', '1\\. a'],
    ['a\nb', 'a\\\\nb'],
    ['http://a www.b :tada:', 'http\\://a www\\.b \\:tada:'],
  ])('keeps %j as prose', (text, expected) => {
    expect(prose(text)).toBe(expected);
  });

  test('encloses code in more backticks than it holds', () => {
    expect(codeSpan('`a``')).toBe('``` `a`` ```');
    expect(shellBlock('a\n````\nb')).toBe('`````sh\na\n````\nb\n`````');
  });
});

describe('html', () => {
  test('has the same tags and attributes whatever the text', () => {
    const tags = (report: Report) =>
      render('html', report)
        .replace(/"[^"]*"/g, '')
        .match(/<[^>]*>/g);
    expect(tags(hostile)).toEqual(tags(harmless));
    expect(render('html', hostile)).toContain('&lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt; ]]&gt; &amp;amp;');
  });

  test('allows its own style sheet and nothing else', () => {
    const page = render('html', mixed);
    const style = /<style>(.*)<\/style>/s.exec(page)?.[1] ?? '';
    const hash = createHash('sha256').update(style).digest('base64');
    expect(page).toContain(`content="default-src 'none'; style-src 'sha256-${hash}';`);
    expect(page).not.toMatch(/<script|<link|\s(src|href|style)=|url\(/);
  });

  test('shows one finding for a rule that fails twice, with its evidence', () => {
    const [finding, ...rest] = render('html', mixed).match(/<article class="card failed">.*?<\/article>/gs) ?? [];
    expect(rest).toEqual([]);
    for (const part of ['curl a', 'Status 200', '{&quot;total&quot;:3}', 'saw another total'])
      expect(finding).toContain(part);
  });

  test('names the state of each cell, and leads to its message', () => {
    const page = render('html', mixed);
    const cells = [...page.matchAll(/<td>(.*?)<\/td>/gs)].map(([, cell = '']) => cell);
    expect(cells.map((cell) => /aria-label="(.*?)">(.)/.exec(cell)?.slice(1).join(' '))).toEqual([
      'total on listA: failed ✗',
      'total on listB: failed ✗',
      'auth on listA: known failure !',
      'auth on listB: passed ✓',
      'search on listA: skipped ○',
      'not applicable ·',
    ]);
    const id = /popovertarget="(.*?)"/.exec(cells[1] ?? '')?.[1];
    expect(new RegExp(`id="${id}".*?</div>`, 's').exec(page)?.[0]).toContain('saw another total');
  });
});

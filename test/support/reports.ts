import type { Report, Result } from '../../src/check/report/report.ts';
import { reporters } from '../../src/check/report/reporters/index.ts';

// Reports for the reporters to render, from plain to hostile.

export const MARKUP = `</details></pre><script>alert("x")</script> ]]> &amp; ' | \`a\` **b** [c](d) $&`;
const CONTROLS = '\0\x1b[2J\r\x7f\x9b\u202e\uffff\ud800';
const HOSTILE = `${MARKUP}${CONTROLS}\n::error::forged\n\`\`\`\n# forged`;

function result(operation: string, rule: string, status: Result['status'], more: Partial<Result> = {}): Result {
  const reproduce = status === 'failed' ? `curl 'http://localhost/${operation}'` : null;
  return { operation, rule, status, message: `saw ${rule}`, promise: `keeps ${rule}`, reproduce, ...more };
}

export function reportOf(results: Result[], more: Partial<Report> = {}): Report {
  const having = (status: string) => results.filter((each) => (each.known ? 'known' : each.status) === status).length;
  const counts = { passed: having('passed'), failed: having('failed'), skipped: having('skipped') };
  const summary = { ...counts, known: having('known'), coverage: 100, requests: 12, milliseconds: 1500 };
  const lists = [...new Set(results.map(({ operation }) => operation))].map((operation) => ({
    operation,
    rows: 450,
    coverage: 100,
  }));
  return {
    version: 1,
    contract: 'Shop',
    url: 'http://localhost',
    summary,
    results,
    lists,
    unchecked: [],
    warnings: [],
    ...more,
  };
}

export function render(name: string, report: Report, color = false): string {
  const reporter = reporters.get(name);
  if (!reporter) throw new Error(`no reporter ${name}`);
  return reporter(report, { color });
}

/** Every kind of result, with the text in every field. */
export function saturated(text: string): Report {
  const texts = { message: text, promise: text };
  const evidence = [{ request: text, status: 500, body: text }, { request: `other ${text}` }];
  const failure = { ...texts, reproduce: text, evidence };
  return reportOf(
    [
      result(text, `a${text}`, 'failed', failure),
      result(`2${text}`, `a${text}`, 'failed', failure),
      result(text, `b${text}`, 'failed', { ...failure, known: text }),
      result(text, `c${text}`, 'skipped', texts),
      result(text, `d${text}`, 'passed', texts),
    ],
    {
      contract: text,
      url: text,
      warnings: [text],
      incomplete: text,
      unchecked: [{ operation: text, subject: text, reason: text, remedy: text, cause: 'rows' }],
    },
  );
}

export const hostile = saturated(HOSTILE);
export const harmless = saturated('plain');
export const green = reportOf([result('listA', 'total', 'passed')]);
export const mixed = reportOf(
  [
    result('listA', 'total', 'failed', { evidence: [{ request: 'curl a', status: 200, body: '{"total":3}' }] }),
    result('listA', 'auth', 'failed', { known: 'fixed next week' }),
    result('listA', 'search', 'skipped', { message: 'too few rows' }),
    result('listB', 'total', 'failed', { message: 'saw another total' }),
    result('listB', 'auth', 'passed'),
  ],
  {
    unchecked: [
      { operation: 'listA', subject: 'rule search', reason: 'too few rows', remedy: 'Add rows.', cause: 'rows' },
    ],
  },
);

/** So many lists, each with one rule that passed and one that had too few rows. */
export function partial(lists: number): Report {
  const names = Array.from({ length: lists }, (_, index) => `list${index}`);
  const report = reportOf(names.map((name) => result(name, 'responds', 'passed')));
  const gap = { subject: 'rule total', reason: 'needs rows', remedy: 'Add rows.', cause: 'rows' } as const;
  return {
    ...report,
    summary: { ...report.summary, coverage: 37.5 },
    lists: names.map((operation) => ({ operation, rows: 3, coverage: 37.5 })),
    unchecked: names.map((operation) => ({ operation, ...gap })),
  };
}

import { XMLBuilder } from 'fast-xml-parser';
import { groupBy } from '../../../query/collections.ts';
import { oneLine, printable } from '../../../query/text.ts';
import type { Report, Result } from '../report.ts';
import { comparedRequest } from './findings.ts';
import { describeList, gapsOf } from './gaps.ts';

type Element = Record<string, unknown>;

interface TestCase extends Element {
  failure?: Element;
  error?: Element;
  skipped?: Element;
}

/** The suite for what concerns the whole run. */
const RUN = 'listwright';

/** `printable` covers every character that XML 1.0 forbids. A parser would turn an attribute's newline into a space. */
const builder = new XMLBuilder({
  format: true,
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  suppressEmptyNode: true,
  // Otherwise the value "true" becomes a bare attribute, which is not XML.
  suppressBooleanAttributes: false,
  attributeValueProcessor: (_name, value) => oneLine(String(value)),
  tagValueProcessor: (_name, value) => printable(String(value)),
});

export function junit(report: Report): string {
  const operations = groupBy(report.results, ({ operation }) => operation);
  const suites = [
    ...Array.from(operations, ([operation, results]) => suite(operation, results.map(testCase))),
    runSuite(report),
  ];
  return builder.build({
    '?xml': { '@version': '1.0', '@encoding': 'UTF-8' },
    testsuites: {
      '@name': `${report.contract} at ${report.url}`,
      ...totals(suites.flatMap(({ testcase }) => testcase)),
      '@time': (report.summary.milliseconds / 1000).toFixed(3),
      testsuite: suites,
    },
  });
}

function suite(name: string, cases: TestCase[]): Element & { testcase: TestCase[] } {
  return { '@name': name, ...totals(cases), testcase: cases };
}

function totals(cases: TestCase[]): Element {
  return {
    '@tests': cases.length,
    '@failures': cases.filter(({ failure }) => failure).length,
    '@errors': cases.filter(({ error }) => error).length,
    '@skipped': cases.filter(({ skipped }) => skipped).length,
  };
}

/** An unfinished run needs a test case of its own, or its skips would look like success. */
function runSuite(report: Report): ReturnType<typeof suite> {
  const { incomplete, warnings, summary, lists } = report;
  const error = incomplete && { '@message': incomplete, '@type': 'incomplete', '#text': incomplete };
  const gaps = gapsOf(report).map(({ extent, remedy, lines }) => ({
    '@classname': RUN,
    '@name': `unchecked: ${extent}`,
    skipped: { '@message': remedy, '#text': lines.map(oneLine).join('\n') },
  }));
  const { testcase, ...attributes } = suite(RUN, [
    ...(error ? [{ '@classname': RUN, '@name': 'run finishes', error }] : []),
    ...gaps,
  ]);
  return {
    ...attributes,
    properties: { property: { '@name': 'coverage', '@value': summary.coverage } },
    testcase,
    'system-out': lists.map((list) => oneLine(`${list.operation}: ${describeList(list)}`)).join('\n'),
    ...(warnings.length > 0 && { 'system-err': warnings.map(oneLine).join('\n') }),
  };
}

function testCase(result: Result): TestCase {
  return { '@classname': result.operation, '@name': result.rule, ...verdict(result) };
}

function verdict(result: Result): TestCase {
  const { status, known, message, rule } = result;
  if (known) return { skipped: { '@message': `known failure: ${known}`, '#text': explanation(result) } };
  if (status === 'failed') return { failure: { '@message': message, '@type': rule, '#text': explanation(result) } };
  return status === 'skipped' ? { skipped: { '@message': message } } : {};
}

function explanation(result: Result): string {
  const [shown] = result.evidence ?? [];
  const facts = {
    promise: result.promise,
    seen: result.message,
    also: result.also?.map(({ message }) => message).join('; '),
    repeat: result.reproduce,
    compare: comparedRequest(result),
    status: shown?.status,
    body: shown?.body,
  };
  return Object.entries(facts)
    .filter(([, value]) => value)
    .map(([label, value]) => `${label}: ${value}`)
    .join('\n');
}

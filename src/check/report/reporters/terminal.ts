import picocolors from 'picocolors';
import { groupBy } from '../../../query/collections.ts';
import { oneLine } from '../../../query/text.ts';
import type { Report, Result } from '../report.ts';
import {
  comparedRequest,
  describeSkipped,
  type Finding,
  failuresOf,
  headline,
  knownFailuresOf,
  skipsOf,
  tally,
} from './findings.ts';

type Colors = ReturnType<typeof picocolors.createColors>;

/** A long contract lists only the operations that need attention. */
const LISTED_OPERATIONS = 12;

export function terminal(report: Report, { color = false } = {}): string {
  const colors = picocolors.createColors(color);
  const { bold, dim, yellow } = colors;
  const failures = failuresOf(report);
  const paint = headlineColor(report, colors);
  const sections = [
    [`${bold(oneLine(report.contract))} ${dim(`at ${oneLine(report.url)}`)}`],
    overview(report, colors),
    ...failures.map((finding) => failure(finding, colors)),
    knownFailuresOf(report).flatMap((finding) => knownFailure(finding, colors)),
    skipsOf(report).map(
      ({ reason, results }) => `${yellow('skipped')} ${oneLine(describeSkipped(results))}: ${dim(oneLine(reason))}`,
    ),
    [...report.warnings, ...(report.incomplete ? [report.incomplete] : [])].map(
      (warning) => `${yellow('note')} ${oneLine(warning)}`,
    ),
    [`${bold(paint(`${headline(report)}.`))} ${tally(report)}`],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function headlineColor(report: Report, { green, red, yellow }: Colors): Colors['red'] {
  if (failuresOf(report).length > 0) return red;
  return report.incomplete ? yellow : green;
}

function having(results: Result[], status: Result['status']): number {
  return results.filter((each) => each.status === status && !each.known).length;
}

function markFor(results: Result[], { green, red, yellow }: Colors): string {
  if (having(results, 'failed') > 0) return red('✗');
  return having(results, 'passed') > 0 ? green('✓') : yellow('-');
}

function overview({ results }: Report, colors: Colors): string[] {
  const { dim, green } = colors;
  const operations = [...groupBy(results, ({ operation }) => oneLine(operation))];
  const width = Math.max(...operations.map(([name]) => name.length));
  const listed = operations.filter(
    ([, own]) => operations.length <= LISTED_OPERATIONS || having(own, 'failed') > 0 || having(own, 'passed') === 0,
  );
  const lines = listed.map(([name, own]) => {
    const counts = (['failed', 'passed', 'skipped'] as const)
      .filter((status) => having(own, status) > 0)
      .map((status) => `${having(own, status)} ${status}`);
    return `  ${markFor(own, colors)} ${name.padEnd(width)}  ${dim(counts.join(', '))}`;
  });
  const unlisted = operations.length - listed.length;
  return unlisted > 0 ? [...lines, `  ${green('✓')} ${unlisted} operations without a failure`] : lines;
}

function failure({ first, others }: Finding, { bold, cyan, dim, red }: Colors): string[] {
  const also = others.length > 0 ? dim(` (and ${oneLine(others.map(({ operation }) => operation).join(', '))})`) : '';
  const compared = comparedRequest(first);
  return [
    `${red('✗')} ${bold(oneLine(first.rule))} on ${oneLine(first.operation)}${also}`,
    `  ${dim('promise')}  ${oneLine(first.promise)}`,
    `  ${dim('seen')}     ${oneLine(first.message)}`,
    ...(first.reproduce ? [`  ${dim('repeat')}   ${cyan(oneLine(first.reproduce))}`] : []),
    ...(compared ? [`  ${dim('compare')}  ${cyan(oneLine(compared))}`] : []),
    ...(/"[^"]*\$[A-Z_]/.test(first.reproduce ?? '')
      ? [dim('           Set each variable to its bare secret first.')]
      : []),
  ];
}

function knownFailure({ first, operations }: Finding, { dim, yellow }: Colors): string[] {
  return [
    `${yellow('known')} ${oneLine(`${first.rule} on ${operations.join(', ')}: ${first.known}`)}`,
    `      ${dim(oneLine(first.message))}`,
  ];
}

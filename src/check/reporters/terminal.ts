import picocolors from 'picocolors';
import { groupBy } from '../../query/collections.ts';
import type { Report, Result } from '../report.ts';
import { printable } from '../text.ts';
import { describeSkipped, type Finding, failuresOf, headline, knownFailuresOf, skipsOf, tally } from './findings.ts';

type Colors = ReturnType<typeof picocolors.createColors>;

/** A long contract lists only the operations that need attention. */
const LISTED_OPERATIONS = 12;

export function terminal(report: Report, { color = false } = {}): string {
  const colors = picocolors.createColors(color);
  const { bold, dim, green, red, yellow } = colors;
  const failures = failuresOf(report);
  const paint = failures.length > 0 ? red : report.incomplete ? yellow : green;
  const sections = [
    [`${bold(printable(report.contract))} ${dim(`at ${report.url}`)}`],
    overview(report, colors),
    ...failures.map((finding) => failure(finding, colors)),
    knownFailuresOf(report).map(
      ({ first, operations }) =>
        `${yellow('known')} ${first.rule} on ${operations.map(printable).join(', ')}: ${first.known}\n      ${dim(first.message)}`,
    ),
    skipsOf(report).map(
      ({ reason, results }) => `${yellow('skipped')} ${printable(describeSkipped(results))}: ${dim(reason)}`,
    ),
    [...report.warnings, ...(report.incomplete ? [report.incomplete] : [])].map(
      (warning) => `${yellow('note')} ${printable(warning)}`,
    ),
    [`${bold(paint(`${headline(report)}.`))} ${tally(report)}`],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function overview({ results }: Report, { dim, green, red, yellow }: Colors): string[] {
  const operations = [...groupBy(results, ({ operation }) => printable(operation))];
  const width = Math.max(...operations.map(([name]) => name.length));
  const having = (own: Result[], status: Result['status']): number =>
    own.filter((each) => each.status === status && !each.known).length;
  const listed = operations.filter(
    ([, own]) => operations.length <= LISTED_OPERATIONS || having(own, 'failed') > 0 || having(own, 'passed') === 0,
  );
  const lines = listed.map(([name, own]) => {
    const mark = having(own, 'failed') > 0 ? red('✗') : having(own, 'passed') > 0 ? green('✓') : yellow('-');
    const counts = (['failed', 'passed', 'skipped'] as const)
      .filter((status) => having(own, status) > 0)
      .map((status) => `${having(own, status)} ${status}`);
    return `  ${mark} ${name.padEnd(width)}  ${dim(counts.join(', '))}`;
  });
  const unlisted = operations.length - listed.length;
  return unlisted > 0 ? [...lines, `  ${green('✓')} ${unlisted} operations without a failure`] : lines;
}

function failure({ first, operations }: Finding, { bold, cyan, dim, red }: Colors): string[] {
  const [, ...others] = operations;
  const compared = first.evidence?.[1]?.request;
  return [
    `${red('✗')} ${bold(first.rule)} on ${printable(first.operation)}${others.length > 0 ? dim(` (and ${others.map(printable).join(', ')})`) : ''}`,
    `  ${dim('promise')}  ${printable(first.promise)}`,
    `  ${dim('seen')}     ${first.message}`,
    `  ${dim('repeat')}   ${cyan(first.reproduce ?? '')}`,
    ...(compared && compared !== first.reproduce ? [`  ${dim('compare')}  ${cyan(compared)}`] : []),
  ];
}

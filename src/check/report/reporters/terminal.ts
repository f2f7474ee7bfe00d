import picocolors from 'picocolors';
import { oneLine } from '../../../query/text.ts';
import type { Report } from '../report.ts';
import { comparedRequest, type Finding, failuresOf, furtherFailures, knownFailuresOf } from './findings.ts';
import { describeList, type Gap, gapsOf, listsToShow, someOf } from './gaps.ts';
import { headline, tally, toneOf } from './summary.ts';

type Colors = ReturnType<typeof picocolors.createColors>;

const SHOWN_LISTS = 12;

export function terminal(report: Report, { color = false } = {}): string {
  const colors = picocolors.createColors(color);
  const { bold, dim, yellow } = colors;
  const failures = failuresOf(report);
  const paint = { passed: colors.green, failed: colors.red, incomplete: yellow }[toneOf(report)];
  const sections = [
    [`${bold(oneLine(report.contract))} ${dim(`at ${oneLine(report.url)}`)}`],
    overview(report, colors),
    ...failures.map((finding) => failure(finding, colors)),
    knownFailuresOf(report).flatMap((finding) => knownFailure(finding, colors)),
    ...gapsOf(report).map((gap) => unchecked(gap, colors)),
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

function overview(report: Report, { dim, green, red, yellow }: Colors): string[] {
  const { shown, rest } = listsToShow(report, SHOWN_LISTS);
  const width = Math.max(...shown.map(({ operation }) => oneLine(operation).length));
  const lines = shown.map((list) => {
    const failures = report.results.filter(
      ({ operation, status, known }) => operation === list.operation && status === 'failed' && !known,
    ).length;
    const sound = list.coverage === 100 ? green('✓') : yellow('~');
    const facts = [...(failures > 0 ? [`${failures} failed`] : []), describeList(list)].join(', ');
    return `  ${failures > 0 ? red('✗') : sound} ${oneLine(list.operation).padEnd(width)}  ${dim(facts)}`;
  });
  return rest ? [...lines, `    ${dim(rest)}`] : lines;
}

function unchecked({ extent, remedy, lines }: Gap, { dim, yellow }: Colors): string[] {
  return [`${yellow('unchecked')} ${extent}. ${oneLine(remedy)}`, ...lines.map((line) => `  ${dim(oneLine(line))}`)];
}

function failure(finding: Finding, { bold, cyan, dim, red }: Colors): string[] {
  const { first, others } = finding;
  const also = others.length > 0 ? dim(` (and ${oneLine(someOf(others.map(({ operation }) => operation)))})`) : '';
  const compared = comparedRequest(first);
  return [
    `${red('✗')} ${bold(oneLine(first.rule))} on ${oneLine(first.operation)}${also}`,
    `  ${dim('promise')}  ${oneLine(first.promise)}`,
    `  ${dim('seen')}     ${oneLine(first.message)}`,
    ...furtherFailures(finding).map((line) => `  ${dim('also')}     ${oneLine(line)}`),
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

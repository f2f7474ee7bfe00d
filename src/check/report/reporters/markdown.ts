import type { Report } from '../report.ts';
import { comparedRequest, type Finding, failuresOf, furtherFailures, knownFailuresOf } from './findings.ts';
import { describeList, type Gap, gapsOf, listsToShow } from './gaps.ts';
import { codeSpan, prose, shellBlock } from './markdown-text.ts';
import { headline, tally, toneOf } from './summary.ts';

const MARKS = { passed: '✅', failed: '❌', incomplete: '⚠️' } as const;
const SHOWN_LISTS = 30;

/** For a CI job summary. */
export function markdown(report: Report): string {
  const blocks = [
    `## ${MARKS[toneOf(report)]} ${headline(report)}`,
    `Checked ${prose(report.contract)} at ${codeSpan(report.url)}: ${tally(report)}`,
    ...(report.incomplete ? [`> **The run is incomplete:** ${prose(report.incomplete)}`] : []),
    ...failuresOf(report).flatMap(failure),
    ...section('Known failures', knownFailuresOf(report).map(knownFailure)),
    ...section('Warnings', report.warnings.map(prose)),
    ...section('Unchecked', gapsOf(report).map(gap)),
    ...section('Lists', lists(report)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function failure(finding: Finding): string[] {
  const { first, others } = finding;
  const compared = comparedRequest(first);
  const also = others.map(({ operation }) => codeSpan(operation)).join(', ');
  return [
    `### ${codeSpan(first.rule)} on ${codeSpan(first.operation)}`,
    list([
      `**Promise:** ${prose(first.promise)}`,
      `**Seen:** ${prose(first.message)}`,
      ...furtherFailures(finding).map((line) => `**Also:** ${prose(line)}`),
      ...(also ? [`**Also on:** ${also}`] : []),
    ]),
    ...(first.reproduce ? [shellBlock(first.reproduce)] : []),
    ...(compared ? ['Compare with:', shellBlock(compared)] : []),
  ];
}

function knownFailure({ first, operations }: Finding): string {
  const subject = `${codeSpan(first.rule)} on ${operations.map(codeSpan).join(', ')}`;
  return `${subject}: ${prose(first.known ?? '')}\n  - **Seen:** ${prose(first.message)}`;
}

function gap({ extent, remedy, lines }: Gap): string {
  return [`**${extent}.** ${prose(remedy)}`, ...lines.map((line) => `  - ${prose(line)}`)].join('\n');
}

function lists(report: Report): string[] {
  const { shown, rest } = listsToShow(report, SHOWN_LISTS);
  return [...shown.map((each) => `${codeSpan(each.operation)}: ${describeList(each)}`), ...(rest ? [rest] : [])];
}

function section(title: string, items: string[]): string[] {
  return items.length > 0 ? [`### ${title}`, list(items)] : [];
}

function list(items: string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

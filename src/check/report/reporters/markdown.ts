import { count } from '../../../query/text.ts';
import { exitCodeOf, type Report } from '../report.ts';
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
import { codeSpan, prose, shellBlock } from './markdown-text.ts';

const MARKS = { 0: '✅', 1: '❌', 2: '⚠️' } as const;

/** For a CI job summary. */
export function markdown(report: Report): string {
  const blocks = [
    `## ${MARKS[exitCodeOf(report)]} ${headline(report)}`,
    `Checked ${prose(report.contract)} at ${codeSpan(report.url)}: ${tally(report)}`,
    ...(report.incomplete ? [`> **The run is incomplete:** ${prose(report.incomplete)}`] : []),
    ...failuresOf(report).flatMap(failure),
    ...section('Known failures', knownFailuresOf(report).map(knownFailure)),
    ...section('Warnings', report.warnings.map(prose)),
    ...skips(report),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function failure({ first, others }: Finding): string[] {
  const compared = comparedRequest(first);
  const also = others.map(({ operation }) => codeSpan(operation)).join(', ');
  return [
    `### ${codeSpan(first.rule)} on ${codeSpan(first.operation)}`,
    list([
      `**Promise:** ${prose(first.promise)}`,
      `**Seen:** ${prose(first.message)}`,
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

function skips(report: Report): string[] {
  const items = skipsOf(report).map(({ reason, results }) => `${prose(describeSkipped(results))}: ${prose(reason)}`);
  if (items.length === 0) return [];
  const summary = `${count(report.summary.skipped, 'check')} skipped`;
  return [`<details>\n<summary>${summary}</summary>`, list(items), '</details>'];
}

function section(title: string, items: string[]): string[] {
  return items.length > 0 ? [`### ${title}`, list(items)] : [];
}

function list(items: string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

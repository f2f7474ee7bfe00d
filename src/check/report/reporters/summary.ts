import { count } from '../../../query/text.ts';
import type { Report } from '../report.ts';
import { failuresOf } from './findings.ts';

export function headline(report: Report): string {
  const findings = failuresOf(report).length;
  if (findings > 0) return `Does not conform: ${count(findings, 'finding')}`;
  const { coverage, known } = report.summary;
  if (report.incomplete) return `Incomplete: ${coverage}% was checked`;
  if (coverage === 100 && known === 0) return 'Conforms';
  return `No ${known > 0 ? 'new ' : ''}fault found in the ${coverage}% that was checked`;
}

export function tally({ summary }: Report): string {
  const { passed, failed, skipped, known, requests, milliseconds, coverage } = summary;
  const knownPart = known > 0 ? `, ${count(known, 'known failure')}` : '';
  const cost = `${count(requests, 'request')}, ${(milliseconds / 1000).toFixed(1)} s`;
  return `${passed} passed, ${failed} failed, ${skipped} skipped${knownPart}; coverage ${coverage}% (${cost})`;
}

/** Green is only for a run that checked everything. */
export function toneOf({ summary, incomplete }: Report): 'passed' | 'failed' | 'incomplete' {
  if (summary.failed > 0) return 'failed';
  return incomplete || summary.coverage < 100 ? 'incomplete' : 'passed';
}

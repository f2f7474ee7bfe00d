import type { Report } from '../report.ts';
import { terminal } from './terminal.ts';

export type Reporter = (report: Report, options: { color: boolean }) => string;

export const reporters = new Map<string, Reporter>([
  ['terminal', terminal],
  ['json', (report) => `${JSON.stringify(report, null, 2)}\n`],
]);

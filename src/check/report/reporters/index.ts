import type { Report } from '../report.ts';
import { html } from './html/page.ts';
import { json } from './json.ts';
import { junit } from './junit.ts';
import { markdown } from './markdown.ts';
import { terminal } from './terminal.ts';

export type Reporter = (report: Report, options: { color: boolean }) => string;

export const reporters = new Map<string, Reporter>([
  ['terminal', terminal],
  ['json', json],
  ['junit', junit],
  ['markdown', markdown],
  ['html', html],
]);

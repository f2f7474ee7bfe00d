import { printable } from '../../../query/text.ts';
import type { Report } from '../report.ts';

/** `JSON.stringify` leaves some control characters raw. Spelt out, they are JSON escapes, so nothing is lost. */
export function json(report: Report): string {
  return `${printable(JSON.stringify(report, null, 2))}\n`;
}

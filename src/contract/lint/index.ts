import { readDocument } from '../load/document.ts';
import type { ContractSource } from '../load/index.ts';
import { lintLists } from './lists.ts';
import { lintWithRedocly } from './redocly.ts';
import type { Finding } from './rule.ts';

/** Everything that is wrong with a contract, in the order of its files and lines. */
export async function lintContract({ contract, overlays }: ContractSource): Promise<Finding[]> {
  const { document, origins, broken } = await readDocument(contract, overlays);
  const findings: Finding[] = [
    ...origins.files.notes.map((note): Finding => ({ ...note, severity: 'warning', rule: 'load' })),
    ...broken.map(({ place, message }): Finding => ({ place, message, severity: 'error', rule: 'no-unresolved-refs' })),
    ...lintLists(document, origins),
    ...(await lintWithRedocly(origins)),
  ];
  // A shared parameter or schema is met once per operation, and is reported once.
  const distinct = new Map(findings.map((each) => [`${each.place} ${each.rule} ${each.message}`, each]));
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...distinct.values()].sort((a, b) => compare(a.place, b.place));
}

import type { Report, Result } from '../../src/index.ts';
import type { Defect } from './expectations.ts';

const failures = ({ results }: Report): Result[] => results.filter(({ status }) => status === 'failed');

/** The findings that no real defect accounts for. */
export function falseFindings(report: Report, defects: Defect[]): string[] {
  const isReal = ({ operation, rule }: Result) =>
    defects.some(({ operations, rules }) => operations.includes(operation) && rules.includes(rule));
  return failures(report)
    .filter((failure) => !isReal(failure))
    .map(({ operation, rule, message }) => `${operation} ${rule}: ${message}`);
}

/** The defects that must be found, on each operation where they were not. */
export function missedDefects(report: Report, defects: Defect[]): string[] {
  const isFound = (operation: string, rules: string[]) =>
    failures(report).some((failure) => failure.operation === operation && rules.includes(failure.rule));
  return defects
    .filter(({ optional }) => !optional)
    .flatMap(({ what, operations, rules }) =>
      operations
        .filter((operation) => !isFound(operation, rules))
        .map((operation) => `${operation} ${rules.join(' or ')}: ${what}`),
    );
}

import type { SortTerm } from '../../dialects/sort/types.ts';

// The names under which coverage counts things, and reports show them.

export function parameterSubject(label: string): string {
  return `parameter ${label}`;
}

export function sortSubject({ name, direction }: SortTerm): string {
  return `sort ${name} ${direction}`;
}

export function ruleSubject(id: string): string {
  return `rule ${id}`;
}

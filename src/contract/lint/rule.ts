import type { JsonObject } from '../../query/json.ts';
import type { Problem } from '../errors.ts';
import type { Note } from '../load/source.ts';
import type { ListOperation } from '../model.ts';

export type Severity = 'error' | 'warning';

export interface Finding extends Note {
  severity: Severity;
  rule: string;
}

export interface RuleContext {
  /** Where an object of the document stands, with `$ref`s followed. */
  pathOf(node: JsonObject): string[];
}

export interface LintRule {
  name: string;
  severity: Severity;
  check(list: ListOperation, context: RuleContext): Problem | undefined;
}

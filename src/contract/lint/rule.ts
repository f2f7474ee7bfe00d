import type { JsonObject } from '../../query/json.ts';
import type { Problem } from '../errors.ts';
import { Scope } from '../lists/scope.ts';
import type { Note } from '../load/source.ts';
import type { ListOperation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';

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

/** The schema of the parameter, or other place in a request, that a setting names. */
export function inputSchema(list: ListOperation, reference: string | undefined): Schema | undefined {
  return reference ? new Scope(list.row.document, list, list.settings).findInput(reference)?.schema : undefined;
}

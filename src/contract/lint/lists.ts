import type { JsonObject } from '../../query/json.ts';
import { ContractProblems, type Problem } from '../errors.ts';
import { contractFromDrafts, hasXList, inferDrafts } from '../infer/index.ts';
import { buildContract } from '../lists/contract.ts';
import { locate, type Origins } from '../load/locate.ts';
import { walk } from '../load/walk.ts';
import type { Contract } from '../model.ts';
import type { Finding, LintRule, RuleContext, Severity } from './rule.ts';
import { clampedSizeMaximum } from './rules/clamped-size-maximum.ts';
import { listKey } from './rules/list-key.ts';
import { nullableItems } from './rules/nullable-items.ts';
import { sortEnumDefault } from './rules/sort-enum-default.ts';

const RULES: LintRule[] = [clampedSizeMaximum, nullableItems, sortEnumDefault, listKey];

/** Wrong `x-list` settings, or else what our rules find in the list operations. */
export function lintLists(document: JsonObject, origins: Origins): Finding[] {
  const found = (rule: string, severity: Severity, { path, message }: Problem): Finding => ({
    place: locate(origins, path),
    severity,
    rule,
    message,
  });
  try {
    const contract = hasXList(document) ? buildContract(document) : contractFromDrafts(document, inferDrafts(document));
    const context = contextOf(contract);
    return contract.lists.flatMap((list) =>
      RULES.flatMap(({ name, severity, check }) => {
        const problem = check(list, context);
        return problem ? [found(name, list.guessed ? 'warning' : severity, problem)] : [];
      }),
    );
  } catch (error) {
    if (!(error instanceof ContractProblems)) throw error;
    return error.problems.map((problem) => found('x-list', 'error', problem));
  }
}

function contextOf({ document }: Contract): RuleContext {
  const paths = new Map<JsonObject, string[]>();
  walk(document, (node, path) => paths.set(node, [...path]));
  return { pathOf: (node) => paths.get(node) ?? [] };
}

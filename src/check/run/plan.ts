import { ListwrightError, suggest } from '../../contract/errors.ts';
import type { Contract, ListOperation } from '../../contract/model.ts';
import { asArray } from '../../query/json.ts';
import { samplePages } from '../list/sample.ts';
import type { CheckOptions } from '../options.ts';
import { rules } from '../rules/index.ts';
import type { Rule } from '../rules/rule.ts';

type Choices = Pick<CheckOptions, 'operations' | 'skip' | 'known' | 'write'>;

/** Which rules apply to which operations. It follows from the contract alone. */
export type Plan = Map<ListOperation, Rule[]>;

/** A misspelt name should be refused before any request is sent. */
export function assertNamesKnown({ lists }: Contract, { operations = [], skip = [], known = [] }: Choices): void {
  if (lists.length === 0) {
    throw new ListwrightError(
      'Nothing to check: the document has no list operations. Give each list operation an x-list.',
    );
  }
  const [operationIds, ruleIds] = [lists.map(({ id }) => id), rules.map(({ id }) => id)];
  assertKnown('--operation', operations, operationIds);
  assertKnown('--skip', skip, ruleIds);
  for (const { operation, rule } of known) {
    assertKnown('known:', asArray(operation), operationIds);
    assertKnown('known:', [rule], ruleIds);
  }
}

function assertKnown(flag: string, names: string[], known: string[]): void {
  const stranger = names.find((name) => !known.includes(name));
  if (stranger !== undefined)
    throw new ListwrightError(`${flag} ${stranger}: there is no such name. ${suggest(stranger, known)}`);
}

export function planCheck(contract: Contract, { operations = [], write }: Choices): Plan {
  const chosen = contract.lists.filter(({ id }) => operations.length === 0 || operations.includes(id));
  return new Map(
    chosen.map((list) => [
      list,
      rules.filter(
        (rule) => (rule.owed || !list.guessed) && (write || !rule.ownRows) && rule.appliesTo(list, contract),
      ),
    ]),
  );
}

/** Enough for every probe and for retries. It only stops a run that has gone wrong, and never depends on a table's size. */
export function defaultBudget(plan: Plan): number {
  const costOf = (operation: ListOperation): number => {
    const { sorting, filtering, parameters } = operation;
    const walks = 20 + 6 * sorting.fields.length + parameters.length;
    return 200 + walks * samplePages(operation, operation.paging.size.served) + 30 * filtering.options.length;
  };
  return [...plan.keys()].reduce((sum, operation) => sum + costOf(operation), 0);
}

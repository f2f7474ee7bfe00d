import { ListwrightError, suggest } from '../../contract/errors.ts';
import type { Contract, ListOperation } from '../../contract/model.ts';
import { samplePages } from '../list/sample.ts';
import type { Effort } from '../list/session.ts';
import type { CheckOptions } from '../options.ts';
import { rules } from '../rules/index.ts';
import type { Rule } from '../rules/rule.ts';

const SMALLEST_BUDGET = 250;

/** Which rules apply to which operations. It follows from the contract alone. */
export type Plan = Map<ListOperation, Rule[]>;

export function planCheck(
  { lists }: Contract,
  options: Pick<CheckOptions, 'operations' | 'skip' | 'quick' | 'known'>,
): Plan {
  const { operations = [], skip = [], known = [], quick } = options;
  if (lists.length === 0)
    throw new ListwrightError(
      'Nothing to check: the document has no list operations. Give each list operation an x-list.',
    );
  const [operationIds, ruleIds] = [lists.map(({ id }) => id), rules.map(({ id }) => id)];
  assertKnown('--operation', operations, operationIds);
  assertKnown('--skip', skip, ruleIds);
  assertKnown(
    'known:',
    known.flatMap(({ operation }) => operation ?? []),
    operationIds,
  );
  assertKnown(
    'known:',
    known.map(({ rule }) => rule),
    ruleIds,
  );
  const chosen = lists.filter(({ id }) => operations.length === 0 || operations.includes(id));
  const applies = (rule: Rule, list: ListOperation): boolean => (rule.owed || !list.guessed) && rule.appliesTo(list);
  const isFirstFor = (rule: Rule, list: ListOperation): boolean =>
    chosen.find((each) => conventionOf(each) === conventionOf(list) && applies(rule, each)) === list;
  return new Map(
    chosen.map((list) => [
      list,
      rules.filter((rule) => (quick && rule.shared ? isFirstFor(rule, list) : applies(rule, list))),
    ]),
  );
}

function conventionOf({ method, paging, sorting }: ListOperation): string {
  return [method, paging.style, paging.size.slot?.name, sorting.syntax?.style].join();
}

function assertKnown(flag: string, names: string[], known: string[]): void {
  const stranger = names.find((name) => !known.includes(name));
  if (stranger !== undefined)
    throw new ListwrightError(`${flag} ${stranger}: there is no such name. ${suggest(stranger, known)}`);
}

export function effortFor(operation: ListOperation, plan: Plan, quick = false): Effort {
  const all = [...plan.keys()];

  return {
    convention: !quick && all.find((each) => conventionOf(each) === conventionOf(operation)) === operation,
    collection: !quick && all.find((each) => each.collection === operation.collection) === operation,
    turn: all.indexOf(operation),
  };
}

/** Enough for every probe and for retries. It depends on the contract, and never on the size of a table. */
export function defaultBudget(plan: Plan): number {
  const costOf = (operation: ListOperation): number => {
    const { paging, sorting, filtering } = operation;
    const pages = samplePages(operation);
    // Without offsets, each sort field takes a walk of its own.
    const perSortField = paging.style === 'offset' ? 2 : 4 + 2 * pages;
    return 3 * pages + perSortField * sorting.fields.length + 6 * filtering.options.length;
  };
  return Math.max(
    SMALLEST_BUDGET,
    [...plan.keys()].reduce((sum, operation) => sum + costOf(operation), 0),
  );
}

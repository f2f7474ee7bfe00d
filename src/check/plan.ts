import { ListwrightError, suggest } from '../contract/errors.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import type { CheckOptions } from './options.ts';
import type { Rule } from './rule.ts';
import { rules } from './rules/index.ts';
import { samplePages } from './sample.ts';
import type { Effort } from './session.ts';

const SMALLEST_BUDGET = 250;

/** Which rules apply to which operations. It follows from the contract alone. */
export type Plan = Map<ListOperation, Rule[]>;

export function planCheck(
  { lists }: Contract,
  { operations = [], skip = [] }: Pick<CheckOptions, 'operations' | 'skip'>,
): Plan {
  if (lists.length === 0)
    throw new ListwrightError('Nothing to check: the document has no list operations. Describe one with x-list.');
  assertKnown(
    '--operation',
    operations,
    lists.map(({ id }) => id),
  );
  assertKnown(
    '--skip',
    skip,
    rules.map(({ id }) => id),
  );
  const chosen = lists.filter(({ id }) => operations.length === 0 || operations.includes(id));
  return new Map(
    chosen.map((list) => [list, rules.filter((rule) => (rule.owed || !list.guessed) && rule.appliesTo(list))]),
  );
}

export function assertKnown(flag: string, names: string[], known: string[]): void {
  const stranger = names.find((name) => !known.includes(name));
  if (stranger !== undefined)
    throw new ListwrightError(`${flag} ${stranger}: there is no such name. ${suggest(stranger, known)}`);
}

export function effortFor(operation: ListOperation, plan: Plan, quick = false): Effort {
  const all = [...plan.keys()];
  const conventionOf = ({ method, paging, sorting }: ListOperation): string =>
    [method, paging.style, paging.size.slot?.name, sorting.syntax?.style].join();
  return {
    convention: !quick && all.find((each) => conventionOf(each) === conventionOf(operation)) === operation,
    collection: !quick && all.find((each) => each.collection === operation.collection) === operation,
    turn: all.indexOf(operation),
  };
}

/** Enough for every probe and for retrials. It depends on the contract, and never on the size of a table. */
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

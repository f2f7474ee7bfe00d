import { isDefined } from '../../query/collections.ts';
import { cached } from '../cached.ts';
import { Scope } from '../lists/scope.ts';
import type { Contract, Draft, ListOperation } from '../model.ts';
import { claimedSlots } from '../traits.ts';

const NAMED_INPUTS = 8;

const draftsIn = cached(({ inferred }: Contract) => new Map(inferred?.drafts.map((each) => [each.operation.id, each])));

export function draftOf(list: ListOperation, contract: Contract): Draft | undefined {
  return draftsIn(contract).get(list.id);
}

/** All that is still open about an inferred list, as sentences for its user. */
export function gapsIn(list: ListOperation, contract: Contract): string[] {
  const { gaps = [], sortGap, unexplained = [] } = draftOf(list, contract) ?? {};
  const scope = new Scope(list.row.document, list, list.settings);
  const claimed = claimedSlots(list).map(({ name }) => name);
  // A preset may have given a meaning to what names alone did not.
  const names = unexplained
    .filter(({ reference }) => !claimed.includes(scope.findInput(reference)?.slot.name ?? reference))
    .map(({ name }) => name);
  return [sortGap, notUnderstood(names), ...gaps].filter(isDefined);
}

function notUnderstood(names: string[]): string | undefined {
  if (names.length === 0) return undefined;
  return `Not understood as filters: ${names.slice(0, NAMED_INPUTS).join(', ')}${names.length > NAMED_INPUTS ? ', …' : '.'}`;
}

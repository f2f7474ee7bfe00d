import { ListwrightError, suggest } from '../../contract/errors.ts';
import type { Contract } from '../../contract/model.ts';
import { findRowOperations } from '../../contract/resources.ts';
import { boundFaults } from './bounds.ts';
import { countFaults } from './counts.ts';
import { cursorFaults } from './cursors.ts';
import { descriptionFaults } from './descriptions.ts';
import type { Fault } from './fault.ts';
import { feedFaults } from './feeds.ts';
import { filterFaults } from './filtering.ts';
import { languageFaults } from './languages.ts';
import { linkFaults } from './links.ts';
import { positionFaults } from './position.ts';
import { promiseFaults } from './promises.ts';
import { responseFaults } from './responses.ts';
import { searchFaults } from './searching.ts';
import { sizeFaults } from './size.ts';
import { sortRefusalFaults } from './sort-refusals.ts';
import { sortFaults } from './sorting.ts';
import { valueFaults } from './values.ts';
import { writeFaults } from './writes.ts';

export const faults: Fault[] = [
  ...sizeFaults,
  ...positionFaults,
  ...cursorFaults,
  ...linkFaults,
  ...feedFaults,
  ...countFaults,
  ...sortFaults,
  ...sortRefusalFaults,
  ...filterFaults,
  ...valueFaults,
  ...boundFaults,
  ...searchFaults,
  ...languageFaults,
  ...promiseFaults,
  ...descriptionFaults,
  ...responseFaults,
  ...writeFaults,
];

export function faultsIn(contract: Contract): Fault[] {
  const creates = findRowOperations(contract).some(({ action }) => action === 'create');
  return faults.filter(
    (fault) => (creates || !fault.needsWrites) && contract.lists.some((list) => fault.occursIn(list)),
  );
}

export function findFault(name: string, contract: Contract): Fault {
  const names = faultsIn(contract).map((fault) => fault.name);
  const fault = faults.find((each) => each.name === name);
  if (fault && names.includes(name)) return fault;
  const problem = fault
    ? 'this fault cannot occur in this contract.'
    : `there is no such fault. ${suggest(name, names)}`;
  throw new ListwrightError(`--fault ${name}: ${problem} See --list-faults.`);
}

import { ListwrightError, suggest } from '../../contract/errors.ts';
import type { Contract, Credential, Operation } from '../../contract/model.ts';
import { unique } from '../../query/collections.ts';
import { bodyNeeds } from '../list/needs.ts';

// The values of `--param`.

type Params = Record<string, string>;

const LOOKS_SECRET = /key|token|secret|password|signature|auth/i;

export function isNamedByParam({ in: place }: Credential): boolean {
  return place === 'query' || place === 'cookie';
}

export function assertParamsKnown(params: Params, { operations, lists }: Contract): void {
  const inputs = [
    ...keysOf(operations),
    ...operations.flatMap(({ parameters }) => parameters),
    ...lists.flatMap(bodyNeeds),
  ];
  const known = unique(inputs.map(({ name }) => name));
  const stranger = Object.keys(params).find((name) => !known.includes(name));
  if (stranger)
    throw new ListwrightError(`--param ${stranger}: the contract has no such parameter. ${suggest(stranger, known)}`);
}

export function secretParams(params: Params, operations: Operation[]): Params {
  const cookies = operations.flatMap(({ parameters }) => parameters.filter((each) => each.in === 'cookie'));
  const names = [...keysOf(operations), ...cookies].map(({ name }) => name);
  return Object.fromEntries(Object.entries(params).filter(([name]) => names.includes(name) || LOOKS_SECRET.test(name)));
}

function keysOf(operations: Operation[]): Credential[] {
  return operations.flatMap(({ security }) => security.flat()).filter(isNamedByParam);
}

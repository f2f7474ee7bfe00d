import type { Contract, ListOperation, Operation } from '../../contract/model.ts';
import { listAt, rowPathIn } from '../../contract/resources.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import type { Collection } from '../collection.ts';
import { type Address, MYSELF, parentsOf } from './addresses.ts';
import { isNamedBy } from './effects.ts';

/** An operation beyond the plain four that answers with a row: `POST /issues/{id}/close`, `GET /users/me`. */
export interface RowAction {
  operation: Operation;
  list: ListOperation;
  /** Absent where the row is the caller. */
  address?: Address;
  verb: string;
  responsePath: string[];
  /** The response shows only a few of the row's fields. */
  isPartial: boolean;
}

const CALLER = /^(@?me|self|whoami|myself|profile|user|account|current[-_]?user)$/;

export function actionOf(
  operation: Operation,
  contract: Contract,
  people: Collection | undefined,
): RowAction | undefined {
  const [, base = '', verb = ''] = /^(.*)[/:]([^/:{}]+)\/?$/.exec(operation.path) ?? [];
  const parent = parentsOf(operation, contract).at(-1);
  const address = operation.method !== 'GET' && base.endsWith(`{${parent?.parameter}}`) ? parent : undefined;
  const list = address?.list ?? callersList(operation, base, verb, contract, people);
  const response = operation.success.content?.schema;
  const responsePath = list && response && rowPathIn(response, list.row, true);
  const shown = responsePath && response.at(responsePath);
  if (!list || !shown) return undefined;
  const isWhole = isSameKind(shown, list, address !== undefined);
  const isPartial = !isWhole && address !== undefined && isPartOf(shown, list, verb);
  return isWhole || isPartial ? { operation, list, address, verb, responsePath, isPartial } : undefined;
}

/** `/users/me` says whose list it means, and `/me` or `/profile` means that of people. */
function callersList(
  { method }: Operation,
  base: string,
  name: string,
  { lists }: Contract,
  people: Collection | undefined,
): ListOperation | undefined {
  if (method === 'POST' || base.includes('{')) return undefined;
  return (MYSELF.test(name) ? listAt(lists, base) : undefined) ?? (CALLER.test(name) ? people?.main : undefined);
}

/** Most rows have an id, a name and a time, so it takes more than a few shared fields. */
function isSameKind(shown: Schema, { row }: ListOperation, isStrict: boolean): boolean {
  if (shown.name !== undefined && shown.name === row.name) return true;
  const shared = [...row.properties.keys()].filter((name) => shown.properties.has(name));
  return shared.length > 0 && shared.length >= row.properties.size * (isStrict ? 0.9 : 0.5);
}

/** `{ id, image }`, from `upload-image`. Without the verb, `{ id, name }` could be of any new thing below the row. */
function isPartOf({ properties }: Schema, { row }: ListOperation, verb: string): boolean {
  const names = [...properties.keys()];
  return names.every((name) => row.properties.has(name)) && names.some((name) => isNamedBy(verb, name));
}

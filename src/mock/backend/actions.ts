import { plain } from '../../contract/infer/names.ts';
import type { Contract, ListOperation, Operation } from '../../contract/model.ts';
import { listAt, rowPathIn } from '../../contract/resources.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import type { JsonObject } from '../../query/json.ts';
import type { Collection } from '../collection.ts';
import { type Address, MYSELF, parentsOf } from './addresses.ts';

/** An operation beyond the plain four that answers with a row: `POST /issues/{id}/close`, `GET /users/me`. */
export interface RowAction {
  operation: Operation;
  list: ListOperation;
  /** Absent where the row is the caller. */
  address?: Address;
  verb: string;
  responsePath: string[];
}

const CALLER = /^(@?me|self|whoami|myself|profile|user|account|current[-_]?user)$/;
const SYNONYMS = new Map(
  Object.entries({ reopen: 'open', resume: 'activate', restore: 'undelete', enable: 'undisable' }),
);
const IRREGULAR = new Map(Object.entries({ pay: 'paid', send: 'sent', activate: 'active' }));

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
  return list && shown && isSameKind(shown, list, address !== undefined)
    ? { operation, list, address, verb, responsePath }
    : undefined;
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

/** What the verb plainly does: `close` makes the state `closed`, and `unarchive` turns `archived` off. */
export function effectOf(verb: string, { fields }: Collection): JsonObject {
  const word = SYNONYMS.get(plain(verb)) ?? plain(verb);
  const own = [...fields.values()].filter(({ path, many }) => !many && !path.includes('.'));
  const effects = own.flatMap(({ path, type, values = [] }): [string, unknown][] => {
    const state = /stat(e|us)$/i.test(path) ? values.find((value) => isResultOf(String(value), word)) : undefined;
    if (state !== undefined) return [[path, state]];
    const flag = type === 'boolean' ? path.replace(/^is(?=[A-Z_])/, '') : '';
    if (isResultOf(flag, word)) return [[path, true]];
    return /^(un|de)/.test(word) && isResultOf(flag, word.slice(2)) ? [[path, false]] : [];
  });
  return Object.fromEntries(effects);
}

function isResultOf(state: string, verb: string): boolean {
  return [verb, `${verb}d`, `${verb}ed`, `${verb}${verb.at(-1)}ed`, IRREGULAR.get(verb)].includes(plain(state));
}

/** Where an action's body belongs: a payment in `payment`, and the `reason` for cancelling in `cancellation_reason`. */
export function placed(body: JsonObject, { operation, verb }: RowAction, { main: { row } }: Collection): JsonObject {
  const sent = operation.body?.schema.name;
  const [holder] =
    [...row.properties].find(
      ([, schema]) => sent !== undefined && schema.parts.some(({ $ref }) => String($ref).endsWith(`/${sent}`)),
    ) ?? [];
  if (holder) return { [holder]: body };
  const names = [...row.properties.keys()].filter((name) => plain(name).startsWith(plain(verb).replace(/e$/, '')));
  const placeOf = (field: string): string => names.find((name) => plain(name).endsWith(plain(field))) ?? field;
  return Object.fromEntries(Object.entries(body).map(([field, value]) => [placeOf(field), value]));
}

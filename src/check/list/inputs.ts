import type { ListOperation, Parameter } from '../../contract/model.ts';
import { requiredProperties } from '../../contract/schema/plain-value.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { parseValue } from '../../dialects/value.ts';
import { emptyWire, type Slot, type Wire, write } from '../../dialects/wire.ts';
import { writeHeader } from '../../protocol/parameters.ts';
import { isDefined, rankBy } from '../../query/collections.ts';
import { asArray, formatPointer } from '../../query/json.ts';
import type { Target } from '../http/target.ts';
import { CannotCheck } from '../judge/skip.ts';
import { type Found, findValues, type Need, optionFor, type Sources } from './input-values.ts';
import type { ListContext } from './session.ts';

const CANDIDATES = 4;
const BODY_DEPTH = 3;
const PARENT_CHECKS = 2;

export type Inputs = Pick<ListContext, 'base' | 'scope' | 'isParentGone'> & {
  /** The names whose values were made up, so that a server may rightly refuse them. */
  madeUp?: string[];
};

/** Ways to fill in what an operation requires, most promising first. */
export async function findInputs(operation: ListOperation, sources: Sources): Promise<Inputs[]> {
  const { target } = sources;
  const parameters = operation.parameters.filter((parameter) => isNeeded(parameter, operation, target));
  const needed: Need[] = [
    ...parameters.map((parameter) => ({ ...parameter, slot: parameter })),
    ...(operation.body ? bodyNeeds(operation.body.schema, [], operation) : []),
  ];
  const found = new Map<Need, Found>();
  let inherited: Wire['path'] = {};
  // The innermost path parameter goes first: the list that it is found in settles the outer ones.
  for (const parameter of rankBy(needed, ({ name }) => operation.path.indexOf(`{${name}}`))) {
    const { values, path, ...origin }: Found =
      parameter.in === 'path' && Object.hasOwn(inherited, parameter.name)
        ? { values: [inherited[parameter.name] ?? ''], path: {} }
        : await findValues(parameter, operation, sources);
    if (values.length === 0) throw new CannotCheck('value', `no value for ${parameter.name} was found in another list`);
    found.set(parameter, { values: values.slice(0, CANDIDATES), ...origin });
    inherited = { ...inherited, ...path };
  }
  const choices = Math.max(1, ...Array.from(found.values(), ({ values }) => values.length));
  return Array.from({ length: choices }, (_, index) => assemble(operation, found, index));
}

function isNeeded(
  { name, in: place, required }: Parameter,
  { paging, sorting, security }: ListOperation,
  target: Target,
): boolean {
  const owned = [paging.size.slot, paging.position.slot, sorting.syntax?.slot, ...security.flat()];
  if (owned.some((slot) => slot?.name === name)) return false;
  return (required || Object.hasOwn(target.params, name)) && !target.hasValueFor(place, name);
}

/** The required fields of a body, but for those that paging and sorting write. */
function bodyNeeds(schema: Schema, path: string[], operation: ListOperation): Need[] {
  if (path.length === 0 && (schema.type ?? 'object') !== 'object')
    return [{ name: 'body', in: 'body', slot: { in: 'body', name: '' }, schema, json: false }];
  const { paging, sorting } = operation;
  const owned = [paging.size.slot, paging.position.slot, sorting.syntax?.slot].filter((slot) => slot?.in === 'body');
  return requiredProperties(schema).flatMap(([name, inner]): Need[] => {
    const slot: Slot = { in: 'body', name: formatPointer([...path, name]) };
    if (owned.some((each) => each?.name === slot.name)) return [];
    const below = path.length < BODY_DEPTH ? bodyNeeds(inner, [...path, name], operation) : [];
    return below.length > 0
      ? below
      : [{ name, in: 'body', slot, schema: inner, json: inner.type !== 'string' && !inner.isStructured }];
  });
}

function assemble(operation: ListOperation, found: Map<Need, Found>, choice: number): Inputs {
  const madeUp = [...found].flatMap(([{ name }, { isMadeUp }]) => (isMadeUp ? [name] : []));
  const inputs: Inputs = { base: { ...emptyWire(), body: operation.body ? {} : undefined }, scope: [], madeUp };
  for (const [need, { values, isGone }] of found) {
    const value = values[choice] ?? values[0] ?? '';
    if (isGone) inputs.isParentGone ??= rationed(() => isGone(value));
    inputs.base = write(inputs.base, need.slot, need.in === 'header' ? writeHeader(need.name, value, need) : value);
    const option = optionFor(operation, need.slot.name);
    const typed = option ? asArray(value).map((each) => parseValue(each, option.flag ? 'boolean' : option.type)) : [];
    if (option && typed.every(isDefined)) inputs.scope.push({ option, values: typed });
  }
  return inputs;
}

/** A server that really answers 404 would otherwise have its parent list read again for every probe. */
function rationed(isGone: () => Promise<boolean>): () => Promise<boolean> {
  let checksLeft = PARENT_CHECKS;
  let wasGone = false;
  return async () => {
    if (!wasGone && checksLeft-- > 0) wasGone = await isGone();
    return wasGone;
  };
}

import type { ListOperation, Parameter } from '../../contract/model.ts';
import { parseValue } from '../../dialects/value.ts';
import { emptyWire, type Wire, write } from '../../dialects/wire.ts';
import { writeHeader } from '../../protocol/parameters.ts';
import { isDefined, rankBy } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import type { Target } from '../http/target.ts';
import { CannotCheck } from '../judge/skip.ts';
import { type Found, findValues, optionFor, type Sources } from './input-values.ts';
import type { ListContext } from './session.ts';

const CANDIDATES = 4;
const PARENT_CHECKS = 2;

export type Inputs = Pick<ListContext, 'base' | 'scope' | 'isParentGone'>;

/** Ways to fill in what an operation requires, most promising first. */
export async function findInputs(operation: ListOperation, sources: Sources): Promise<Inputs[]> {
  const needed = operation.parameters.filter((parameter) => isNeeded(parameter, operation, sources.target));
  const found = new Map<Parameter, Found>();
  let inherited: Wire['path'] = {};
  // The innermost path parameter goes first: the list that it is found in settles the outer ones.
  for (const parameter of rankBy(needed, ({ name }) => operation.path.indexOf(`{${name}}`))) {
    const { values, path, isGone }: Found = Object.hasOwn(inherited, parameter.name)
      ? { values: [inherited[parameter.name] ?? ''], path: {} }
      : await findValues(parameter, operation, sources);
    if (values.length === 0) throw new CannotCheck('value', `no value for ${parameter.name} was found in another list`);
    found.set(parameter, { values: values.slice(0, CANDIDATES), isGone });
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

function assemble(operation: ListOperation, found: Map<Parameter, Found>, choice: number): Inputs {
  const inputs: Inputs = { base: { ...emptyWire(), body: operation.body ? {} : undefined }, scope: [] };
  for (const [parameter, { values, isGone }] of found) {
    const { name } = parameter;
    const value = values[choice] ?? values[0] ?? '';
    if (isGone) inputs.isParentGone ??= rationed(() => isGone(value));
    inputs.base = write(
      inputs.base,
      parameter,
      parameter.in === 'header' ? writeHeader(name, value, parameter) : value,
    );
    const option = optionFor(operation, name);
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

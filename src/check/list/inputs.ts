import type { ListOperation, Parameter } from '../../contract/model.ts';
import { parseValue } from '../../dialects/value.ts';
import { emptyWire, type Wire, write } from '../../dialects/wire.ts';
import { writeHeader } from '../../protocol/parameters.ts';
import { isDefined, rankBy } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import type { Target } from '../http/target.ts';
import { CannotCheck } from '../judge/skip.ts';
import { type Found, findValues, type Sources } from './input-values.ts';
import { optionFor } from './lookups.ts';
import { bodyNeeds, type Need, ownedSlots } from './needs.ts';
import type { ListContext } from './session.ts';

const CANDIDATES = 4;

const PARENT_CHECKS = 2;

export type Inputs = Pick<ListContext, 'base' | 'scope' | 'guesses' | 'isParentGone'>;

/** Ways to fill in what an operation requires, most promising first. */
export async function findInputs(operation: ListOperation, sources: Sources): Promise<[Inputs, ...Inputs[]]> {
  const { target } = sources;
  const parameters = operation.parameters.filter((parameter) => isNeeded(parameter, operation, target));
  const needed: Need[] = [
    ...parameters.map((parameter) => ({ ...parameter, slot: parameter })),
    ...bodyNeeds(operation),
  ];
  const found = new Map<Need, Found>();
  let inherited: Wire['path'] = {};
  // The innermost path parameter goes first: the list that it is found in settles the outer ones.
  for (const parameter of rankBy(needed, ({ name }) => operation.path.indexOf(`{${name}}`))) {
    const { values, path, ...origin }: Found =
      parameter.in === 'path' && Object.hasOwn(inherited, parameter.name)
        ? { values: [inherited[parameter.name] ?? ''] }
        : await findValues(parameter, operation, sources);
    if (values.length === 0) throw new CannotCheck('value', `no value for ${parameter.name} was found in another list`);
    found.set(parameter, { values: values.slice(0, CANDIDATES), ...origin });
    inherited = { ...inherited, ...path };
  }
  const choices = Math.max(1, ...Array.from(found.values(), ({ values }) => values.length));
  const others = Array.from({ length: choices - 1 }, (_, index) => assemble(operation, found, index + 1));
  return [assemble(operation, found, 0), ...others];
}

function isNeeded({ name, in: place, required }: Parameter, operation: ListOperation, target: Target): boolean {
  if ([...ownedSlots(operation), ...operation.security.flat()].some((slot) => slot.name === name)) return false;
  return (required || Object.hasOwn(target.params, name)) && !target.hasValueFor(place, name);
}

function assemble(operation: ListOperation, found: Map<Need, Found>, choice: number): Inputs {
  const guesses = [...found].flatMap(([{ name }, { values, guess }]) =>
    guess ? { name, value: values[0], isMadeUp: guess === 'made-up' } : [],
  );
  const inputs: Inputs = { base: { ...emptyWire(), body: operation.body ? {} : undefined }, scope: [], guesses };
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

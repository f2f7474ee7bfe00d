import type { Contract, ListOperation, Parameter } from '../contract/model.ts';
import { addressField, listAt, mainListOf } from '../contract/resources.ts';
import type { FilterOption } from '../dialects/filter/types.ts';
import { parseValue } from '../dialects/value.ts';
import { emptyWire, type Wire, write } from '../dialects/wire.ts';
import { groupBy, isDefined, rankBy, unique } from '../query/collections.ts';
import { Hierarchy } from '../query/hierarchy.ts';
import { asArray } from '../query/json.ts';
import { isScalar, type Row, readField, type Scalar } from '../query/row.ts';
import { CannotCheck } from './http/exchange.ts';
import type { Session, Setting } from './session.ts';
import type { Target } from './target.ts';

const CANDIDATES = 4;

export type Inputs = Pick<Setting, 'base' | 'scope' | 'isParentGone'>;

interface Sources {
  contract: Contract;
  target: Target;
  /** The session of another operation, if its rows can be read. */
  open(operation: ListOperation): Promise<Session | undefined>;
}

/** Values for one parameter, most promising first, and the path values under which they were found. */
interface Found {
  values: Scalar[];
  path?: Wire['path'];
  /** Reads the list that they came from again, to see whether one has been deleted. */
  isGone?: (value: Scalar) => Promise<boolean>;
}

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
    if (values.length === 0)
      throw new CannotCheck(
        `no value for ${parameter.name} was found in another list; pass --param ${parameter.name}=VALUE`,
      );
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
  if (place === 'cookie' || owned.some((slot) => slot?.name === name)) return false;
  return (required || Object.hasOwn(target.params, name)) && !(place === 'header' && target.hasHeader(name));
}

function assemble(operation: ListOperation, found: Map<Parameter, Found>, choice: number): Inputs {
  const inputs: Inputs = { base: { ...emptyWire(), body: operation.body ? {} : undefined }, scope: [] };
  for (const [{ name, in: place }, { values, isGone }] of found) {
    const value = values[choice] ?? values[0] ?? '';
    if (isGone) inputs.isParentGone ??= rationed(() => isGone(value));
    if (place !== 'cookie') inputs.base = write(inputs.base, { in: place, name }, value);
    const option = optionFor(operation, name);
    const typed = option && parseValue(value, option.flag ? 'boolean' : option.type);
    if (option && typed !== undefined) inputs.scope.push({ option, values: [typed] });
  }
  return inputs;
}

/** A server that really answers 404 would otherwise have its parent list read again for every probe. */
function rationed(isGone: () => Promise<boolean>): () => Promise<boolean> {
  let [checksLeft, wasGone] = [2, false];
  return async () => {
    if (!wasGone && checksLeft-- > 0) wasGone = await isGone();
    return wasGone;
  };
}

function optionFor(operation: ListOperation, name: string): FilterOption | undefined {
  return operation.filtering.options.find((option) => option.slot?.name === name);
}

async function findValues(parameter: Parameter, operation: ListOperation, sources: Sources): Promise<Found> {
  const { name, schema, example } = parameter;
  if (Object.hasOwn(sources.target.params, name)) return { values: [sources.target.params[name] ?? ''] };
  const fromRows =
    (await fromParentList(parameter, operation, sources)) ?? (await fromNamesake(parameter, operation, sources));
  const allowed = fromRows?.values.filter(
    (value) =>
      parseValue(value, schema.member.fieldType ?? 'string') !== undefined &&
      (schema.member.values?.includes(value) ?? true),
  );
  if (allowed?.length) return { ...fromRows, values: allowed };
  const stated = [
    schema.get('default'),
    schema.member.values?.[0],
    example,
    schema.get('example'),
    asArray(schema.get('examples'))[0],
  ];
  // An example is only a guess at a row that exists, and a wrong guess in a path would look like a broken server,
  // except on an inferred contract, where a refusal is only skipped.
  const usable =
    parameter.in === 'path' && !operation.guessed
      ? stated.slice(0, 2)
      : [...stated, operation.guessed && parameter.in === 'path' ? 1 : undefined];
  return {
    values: usable
      .flatMap((value) => asArray(value))
      .filter(isScalar)
      .slice(0, 1),
  };
}

/** A list that needs fewer values than this one, so that two lists never wait for each other. */
function isSimpler(list: ListOperation, operation: ListOperation): boolean {
  const demands = ({ parameters }: ListOperation): number =>
    parameters.filter((parameter) => parameter.required).length;
  return demands(list) < demands(operation);
}

/** `/assets/{id}/history` takes a row of `/assets`, or of the collection that its filter references. */
async function fromParentList(
  { name, in: place }: Parameter,
  operation: ListOperation,
  sources: Sources,
): Promise<Found | undefined> {
  const { lists } = sources.contract;
  const option = optionFor(operation, name);
  const referenced = option?.fields[0]?.references;
  const prefix = place === 'path' ? operation.path.slice(0, operation.path.indexOf(`/{${name}}`)) : undefined;
  const outer = prefix === undefined ? undefined : listAt(lists, prefix);
  const list = referenced && outer?.collection !== referenced ? mainListOf(lists, referenced) : outer;
  const field = list && (referenced ? list.key[0] : addressField(list, name));
  const session = list && field && isSimpler(list, operation) ? await sources.open(list) : undefined;
  if (!session || !field) return undefined;
  const { known } = await session.sample();
  const isTree = option && referenced === operation.collection;
  const keys = isTree
    ? bestInTree(known, field.path, option)
    : fullestFirst(known).map((row) => readField(row, field.path));
  const isGone = async (value: Scalar): Promise<boolean> =>
    (await session.afresh().sample()).known.every((row) => readField(row, field.path) !== value);
  return { values: keys.filter(isScalar), path: list === outer ? renamed(session, operation) : {}, isGone };
}

/** The parent list's path values, under the names that this operation gives the same segments. */
function renamed(parent: Session, operation: ListOperation): Wire['path'] {
  const segments = operation.path.split('/');
  const pairs = parent.operation.path.split('/').map((segment, index) => {
    const value = parent.setting.base.path[segment.slice(1, -1)];
    return segment.startsWith('{') && segments[index]?.startsWith('{') && value
      ? [segments[index].slice(1, -1), value]
      : undefined;
  });
  return Object.fromEntries(pairs.filter(isDefined));
}

/** A row with all its fields set has seen some use, and is likelier to have rows under it. */
function fullestFirst(rows: Row[]): Row[] {
  return rankBy(rows, (row) => Object.values(row).filter(isDefined).length);
}

function bestInTree(rows: Row[], keyPath: string, { op, fields }: FilterOption): Scalar[] {
  const tree = new Hierarchy(rows, keyPath, fields[0]?.path ?? '');
  const keys = rows.map((row) => readField(row, keyPath)).filter(isScalar);
  const worth = (key: Scalar): number => {
    if (op === 'ancestor') return tree.ancestors(key).length;
    // Only a node with grandchildren shows whether a server stops at children, or fails to.
    const [children, all] = [tree.children(key).length, tree.descendants(key).length];
    return (all > children ? 1000 : 0) + (op === 'descendant' ? all : children);
  };
  return rankBy(keys, worth).slice(0, 1);
}

/** A required `project_id` takes the commonest `project_id` in the rows of another list. */
async function fromNamesake(
  { name, in: place }: Parameter,
  operation: ListOperation,
  sources: Sources,
): Promise<Found | undefined> {
  if (place === 'path' && !name.includes('_')) return undefined; // A bare `id` is the id of something else.
  for (const list of sources.contract.lists.filter((each) => each.fields.has(name) && isSimpler(each, operation))) {
    const rows = (await (await sources.open(list))?.sample())?.known ?? [];
    const groups = groupBy(rows.map((row) => readField(row, name)).filter(isScalar), (value) => value);
    if (groups.size > 0) return { values: unique(rankBy(groups.values(), (group) => group.length).flat()) };
  }
  return undefined;
}

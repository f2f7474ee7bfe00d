import { ListwrightError } from '../../contract/errors.ts';
import { plain, subjectOf } from '../../contract/infer/names.ts';
import type { Contract, ListOperation } from '../../contract/model.ts';
import { addressField, listAt, mainListOf } from '../../contract/resources.ts';
import { fitsRequest, plainValue } from '../../contract/schema/plain-value.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { parseValue } from '../../dialects/value.ts';
import type { Wire } from '../../dialects/wire.ts';
import { parseJson } from '../../protocol/json.ts';
import { groupBy, isDefined, rankBy, unique } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import { type Field, isScalar, type Row, readField, type Scalar } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import type { Target } from '../http/target.ts';
import { optionFor } from './lookups.ts';
import type { Need } from './needs.ts';
import type { Session } from './session.ts';
import { treeOf } from './tree.ts';

const LIKELIEST_ID = 1;
const OWN_PARENTS = 3;
/** Enough rows to probe, and few enough for any query parser. */
const BATCH = 12;
/** Outweighs the number of nodes under any node of a sample. */
const GRANDCHILDREN_BONUS = 1000;

export interface Sources {
  contract: Contract;
  target: Target;
  /** The rows that this run created, the first of which have the most children. */
  ownRows(list: ListOperation): Row[];
  /** The parents under which this run creates the rows of the list that is being opened. */
  writtenUnder: Scalar[];
  avoidsOwnRows: boolean;
  /** The session of another operation, if its rows can be read. */
  open(operation: ListOperation): Promise<Session | undefined>;
}

/** Values for one parameter, most promising first, and the path values under which they were found. */
export interface Found {
  values: unknown[];
  path?: Wire['path'];
  /** Reads the list that they came from again, to see whether one has been deleted. */
  isGone?: (value: unknown) => Promise<boolean>;
  /** The value is a guess: one that the document suggests, or one that only fits its schema. */
  guess?: 'suggested' | 'made-up';
}

/** Values for a parameter: from `--param`, else from the rows of other lists, else from the document, else made up. */
export async function findValues(parameter: Need, operation: ListOperation, sources: Sources): Promise<Found> {
  const { name, schema } = parameter;
  if (Object.hasOwn(sources.target.params, name))
    return { values: [fromText(sources.target.params[name] ?? '', parameter)] };
  const fromRows =
    (await fromParentList(parameter, operation, sources)) ?? (await fromNamesake(parameter, operation, sources));
  const allowed = fromRows?.values.filter((value) => takes(parameter, value));
  if (allowed?.length) return { ...fromRows, values: schema.type === 'array' ? [batchOf(allowed, schema)] : allowed };
  const stated = statedValues(parameter, operation).find(isDefined);
  const isUsual = isDefined(schema.get('default')) || schema.member.values?.length === 1;
  if (stated !== undefined) return { values: [stated], guess: isUsual ? undefined : 'suggested' };
  // A contract that was written by hand deserves a real parent, or a question.
  if (parameter.in === 'path' && !operation.guessed) return { values: [] };
  return { values: [plainValue(schema, name)].filter(isDefined), guess: 'made-up' };
}

/** Whether a value from a row can be sent as this parameter. */
function takes({ in: place, schema: { member } }: Need, value: unknown): boolean {
  if (!isScalar(value) || parseValue(value, member.fieldType ?? 'string') === undefined) return false;
  if (member.values && !member.values.includes(value)) return false;
  if (place === 'path' && /^\.{0,2}$/.test(String(value))) return false;
  return typeof value !== 'string' || member.type !== 'string' || fitsRequest(value, member);
}

function batchOf(values: unknown[], schema: Schema): unknown[] {
  return values.slice(0, Math.min(schema.number('maxItems') ?? BATCH, Math.max(BATCH, schema.number('minItems') ?? 0)));
}

/** On the command line, a list is written with commas, and anything deeper as JSON. */
function fromText(text: string, { name, schema, json }: Need): unknown {
  if (!json && !schema.isStructured) return text;
  try {
    if (json || /^[[{]/.test(text)) return parseJson(text);
  } catch {
    if (schema.isStructured) throw new ListwrightError(`--param ${name} is not valid JSON.`);
  }
  return schema.type === 'array' ? text.split(',') : text;
}

/** What the document itself suggests, most reliable first. */
function statedValues({ in: place, schema, example }: Need, { guessed }: ListOperation): unknown[] {
  const certain = [schema.get('default'), schema.member.values?.[0]];
  const examples = [example, schema.get('example'), asArray(schema.get('examples'))[0]];
  if (place !== 'path') return [...certain, ...examples];
  // An example is only a guess at a row that exists, and a wrong guess in a path would look like a broken server,
  // except on an inferred contract, where a refusal is only skipped.
  const id = [LIKELIEST_ID, String(LIKELIEST_ID)].find((value) => fitsRequest(value, schema));
  return guessed ? [...certain, ...examples, id] : certain;
}

/** A list that needs fewer values than this one, so that two lists never wait for each other. */
function isSimpler(list: ListOperation, operation: ListOperation): boolean {
  const demands = ({ parameters, body }: ListOperation): number =>
    parameters.filter((parameter) => parameter.required).length + (body?.schema.required.length ?? 0);
  return demands(list) < demands(operation);
}

/** `/assets/{id}/history` takes a row of `/assets`, or of the collection that its filter references. */
async function fromParentList(need: Need, operation: ListOperation, sources: Sources): Promise<Found | undefined> {
  const { name, in: place } = need;
  const { lists } = sources.contract;
  const option = optionFor(operation, need.slot.name);
  const referenced = option?.fields[0]?.references;
  const prefix = place === 'path' ? operation.path.slice(0, operation.path.indexOf(`/{${name}}`)) : undefined;
  const outer = prefix === undefined ? undefined : listAt(lists, prefix);
  const list = referenced && outer?.collection !== referenced ? mainListOf(lists, referenced) : outer;
  const field = list && (referenced ? list.key[0] : addressField(list, name));
  const session = list && field && isSimpler(list, operation) ? await sources.open(list) : undefined;
  if (!session || !field) return undefined;
  const { known } = await session.sample();
  const isTree = option && referenced === operation.collection;
  const keys = isTree ? bestInTree(list, option, known) : parentKeys(field, known, sources.ownRows(list), sources);
  const isGone = async (value: unknown): Promise<boolean> =>
    (await session.afresh().sample()).known.every((row) => readField(row, field.path) !== value);
  return { values: unique(keys).filter(isScalar), path: list === outer ? renamed(session, operation) : {}, isGone };
}

function parentKeys(
  { path }: Field,
  known: Row[],
  ownRows: Row[],
  { avoidsOwnRows, writtenUnder }: Sources,
): unknown[] {
  const keysOf = (rows: Row[]): unknown[] => rows.map((row) => readField(row, path));
  const [own, listed] = [keysOf(ownRows), keysOf(fullestFirst(known))];
  return avoidsOwnRows
    ? listed.filter((key) => !own.includes(key))
    : [...writtenUnder, ...own.slice(0, OWN_PARENTS), ...listed];
}

/** The parent list's path values, under the names that this operation gives the same segments. */
function renamed(parent: Session, operation: ListOperation): Wire['path'] {
  const segments = operation.path.split('/');
  const pairs = parent.operation.path.split('/').map((segment, index) => {
    const value = parent.context.base.path[segment.slice(1, -1)];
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

function bestInTree(list: ListOperation, option: FilterOption, rows: Row[]): Scalar[] {
  const { op } = option;
  const { tree, nodes } = treeOf(list, option, rows);
  const worth = (key: Scalar): number => {
    if (op === 'ancestor') return tree.ancestors(key).length;
    // Only a node with grandchildren shows whether a server stops at children, or fails to.
    const [children, all] = [tree.children(key).length, tree.descendants(key).length];
    return (all > children ? GRANDCHILDREN_BONUS : 0) + (op === 'descendant' ? all : children);
  };
  return rankBy(nodes, worth).slice(0, 1);
}

/** `projectid` is the key of the projects, or a field of that name however it is spelt. */
function fieldCalled(noun: string, { path, key, fields }: ListOperation): Field | undefined {
  const own = key.find(({ name }) => plain(singular(subjectOf(path)) + name) === noun);
  return own ?? [...fields.values()].find(({ name }) => plain(name) === noun);
}

/** A required `project_id` takes the commonest `project_id` in the rows of another list, or the id of a project. */
async function fromNamesake(need: Need, operation: ListOperation, sources: Sources): Promise<Found | undefined> {
  const { name, in: place, schema } = need;
  if (place === 'path' && !/_|[a-z][A-Z]/.test(name)) return undefined; // A bare `id` is the id of something else.
  const filtered = optionFor(operation, need.slot.name)?.fields[0]?.path;
  const noun = plain(schema.type === 'array' ? singular(name.replace('[]', '')) : name);
  const pathIn = (list: ListOperation): string | undefined =>
    (list.collection === operation.collection ? filtered : undefined) ??
    list.fields.get(name)?.path ??
    fieldCalled(noun, list)?.path;
  for (const list of sources.contract.lists.filter((each) => pathIn(each) && isSimpler(each, operation))) {
    const rows = (await (await sources.open(list))?.sample())?.known ?? [];
    const groups = groupBy(
      rows.flatMap((row) => readField(row, pathIn(list) ?? name)).filter(isScalar),
      (value) => value,
    );
    if (groups.size > 0) return { values: unique(rankBy(groups.values(), (group) => group.length).flat()) };
  }
  return undefined;
}

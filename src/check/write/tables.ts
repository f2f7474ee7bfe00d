import { cached } from '../../contract/cached.ts';
import { listNamed } from '../../contract/infer/references.ts';
import type { Contract, ListOperation } from '../../contract/model.ts';
import { isPlainWrite } from '../../contract/reads.ts';
import { findRowOperations, listAt, pathParameters, type RowOperation } from '../../contract/resources.ts';
import { groupBy, isDefined, rankBy } from '../../query/collections.ts';
import { type Leaf, leavesOf, tellingCount } from '../../rows/telling.ts';

/** The share of the rows that go under the first parent. */
const FIRST_PARENTS_SHARE = 0.8;

/** A collection that can be written to, and the plain operations that do it. */
export interface Table {
  name: string;
  /** The list at the path of `create`. */
  list: ListOperation;
  /** Every list of the collection. */
  lists: ListOperation[];
  create: RowOperation;
  read?: RowOperation;
  update?: RowOperation;
  remove?: RowOperation;
  /** The values of the body of `create`. */
  leaves: Leaf[];
  /** The list that each path parameter of `create` names a row of. */
  parents: (ListOperation | undefined)[];
  /** By the path of a leaf, the list that it names a row of. */
  references: Map<string, ListOperation>;
}

export const tablesOf = cached((contract: Contract): Table[] => {
  const operations = findRowOperations(contract).filter(
    ({ action, operation }) => action === 'read' || isPlainWrite(operation, action),
  );
  const byCollection = groupBy(operations, ({ list }) => list.collection);
  return [...byCollection.values()].flatMap((own) => {
    const hasRemove = ({ list }: RowOperation): boolean =>
      own.some((each) => each.list === list && each.action === 'delete');
    const creates = own.filter(({ action }) => action === 'create');
    const [create] = rankBy(
      creates,
      (each) => 10 * Number(hasRemove(each)) - pathParameters(each.operation.path).length,
    );
    return create ? tableOf(create, own, contract.lists) : [];
  });
});

export function tableFor(contract: Contract, { id }: ListOperation): Table | undefined {
  return tablesOf(contract).find(({ lists }) => lists.some((list) => list.id === id));
}

function tableOf(create: RowOperation, operations: RowOperation[], lists: ListOperation[]): Table {
  const { list, operation } = create;
  const depth = pathParameters(operation.path).length;
  // A row that is created under a parent may be addressed without it.
  const addressed = operations.filter((each) => each.list === list || pathParameters(each.operation.path).length === 1);
  const having = (action: RowOperation['action']): RowOperation | undefined =>
    rankBy(
      addressed.filter((each) => each.action === action && pathParameters(each.operation.path).length <= depth + 1),
      (each) => 2 * Number(each.list === list) + Number(each.operation.method === 'PATCH'),
    )[0];
  const leaves = operation.body ? leavesOf(operation.body.schema, 'readOnly') : [];
  const references = leaves.map((leaf) => [leaf.path, referenceOf(leaf, create, lists)] as const);
  return {
    name: list.collection,
    list,
    lists: lists.filter(({ collection }) => collection === list.collection),
    create,
    read: having('read'),
    update: having('update'),
    remove: having('delete'),
    leaves,
    parents: pathParameters(operation.path).map((name) =>
      listAt(lists, operation.path.slice(0, operation.path.indexOf(`/{${name}}`))),
    ),
    references: new Map(references.filter((entry): entry is [string, ListOperation] => isDefined(entry[1]))),
  };
}

/** How many rows the table should have. */
export function rowsWanted({ lists, parents }: Table): number {
  const count = Math.max(...lists.map(({ paging }) => tellingCount(paging.size)));
  return parents.length > 0 ? Math.ceil(count / FIRST_PARENTS_SHARE) : count;
}

/** The path of a value in the row, given its path in the body. */
export function fieldPathOf(path: string, { requestPath }: RowOperation): string {
  return path.split('.').slice(requestPath.length).join('.');
}

function referenceOf({ path, schema }: Leaf, create: RowOperation, lists: ListOperation[]): ListOperation | undefined {
  const name = fieldPathOf(path, create);
  const stated = create.list.fields.get(name)?.references;
  if (stated) return lists.find(({ collection }) => collection === stated);
  const [, noun = '', suffix] = /([a-z_]+?)(_id|Id|ID|\.id)?$/i.exec(name) ?? [];
  const list = noun === 'parent' ? create.list : listNamed(lists, noun);
  const fits =
    schema.fieldType !== undefined &&
    !schema.values &&
    (suffix !== undefined || list?.key[0]?.type === schema.fieldType);
  return fits && list?.key.length === 1 && (list !== create.list || noun === 'parent') ? list : undefined;
}

/** The tables that these lists show or need, with each after those that its rows point at. */
export function parentsFirst(tables: Table[], wanted: (list: ListOperation) => boolean): Table[] {
  const ordered: Table[] = [];
  const visited = new Set<Table>();
  const visit = (table: Table): void => {
    if (visited.has(table)) return;
    visited.add(table);
    const needed = [...table.parents, ...table.references.values()].map((list) => list?.collection);
    for (const other of tables) if (needed.includes(other.name)) visit(other);
    ordered.push(table);
  };
  for (const table of tables) if (table.lists.some(wanted)) visit(table);
  return ordered;
}

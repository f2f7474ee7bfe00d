import type { ListOperation } from '../../contract/model.ts';
import { addressField, pathParameters } from '../../contract/resources.ts';
import { isScalar, type Row, readField, type Scalar } from '../../query/row.ts';
import { CannotCheck } from '../judge/skip.ts';
import { Unreadable } from '../list/page.ts';
import type { Sessions } from '../list/sessions.ts';
import type { TableWriter, Written } from './table-writer.ts';
import { rowsWanted } from './tables.ts';
import type { Writers } from './writers.ts';

const PARENTS = 3;
/** Even a table that lacks only a few rows gets enough for every telling value. */
const FEWEST_ADDED = 24;

export interface Surroundings {
  sessions: Sessions;
  writers: Writers;
}

/** Brings the table up to the rows that it should have. What stops that is left in the writer's `obstacle`. */
export async function fill(writer: TableWriter, around: Surroundings): Promise<void> {
  const { table } = writer;
  try {
    await findParents(writer, around);
    const present = await rowsOf(table.list, around.sessions);
    for (const row of present.rows) writer.existing.add(String(readField(row, writer.addressPath)));
    await findTargets(writer, around);
    const lacking = rowsWanted(table) - present.total;
    for (let left = lacking > 0 ? Math.max(lacking, FEWEST_ADDED) : 0; left > 0; left--) {
      await writer.create();
      if (writer.rows.length === PARENTS) await findTargets(writer, around);
    }
  } catch (error) {
    if (!(error instanceof CannotCheck)) throw error;
    writer.obstacle ??= error.message;
  }
}

/** A list that cannot be read is not written to: nothing would show what came of that. */
async function rowsOf(list: ListOperation, sessions: Sessions): Promise<{ rows: Row[]; total: number }> {
  try {
    const { known, total = known.length } = await (await sessions.open(list)).sample();
    return { rows: known, total };
  } catch (error) {
    throw error instanceof Unreadable ? new CannotCheck('blocked', `${list.id} ${error.message}`) : error;
  }
}

async function findParents(writer: TableWriter, { sessions, writers }: Surroundings): Promise<void> {
  const { list, parents } = writer.table;
  if (parents.length === 0) return;
  const innermost = parents.at(-1);
  const names = pathParameters(list.path);
  const field = innermost && addressField(innermost, names.at(-1) ?? '');
  const own = await ownParents(innermost && writers.of(innermost));
  const paths = own.map(({ path, row }) => [...path.slice(0, -1), readField(row, field?.path ?? '')].filter(isScalar));
  if (paths[0]?.length === names.length) {
    writer.parents = paths;
    return;
  }
  const { base } = (await sessions.open(list)).context;
  writer.parents = [names.map((name) => base.path[name]).filter(isScalar)];
}

/** A table that was full has no row of this run's yet, and children should not go under anybody else's. */
async function ownParents(writer: TableWriter | undefined): Promise<Written[]> {
  try {
    while (writer && !writer.obstacle && writer.rows.length < PARENTS) await writer.create();
  } catch (error) {
    if (!(error instanceof CannotCheck)) throw error;
  }
  return writer?.rows.slice(0, PARENTS) ?? [];
}

/** References point at this run's own rows where there are some, so that no other row gains a child. */
async function findTargets({ table, bodies }: TableWriter, { sessions, writers }: Surroundings): Promise<void> {
  for (const [path, list] of table.references) {
    const own = writers.of(list)?.rows.map(({ row }) => row) ?? [];
    const isTree = list.collection === table.name;
    const rows = own.length > 0 || isTree ? own : await rowsOf(list, sessions).then(({ rows: found }) => found, noRows);
    const keys: Scalar[] = rows
      .slice(0, PARENTS)
      .map((row) => readField(row, list.key[0]?.path ?? ''))
      .filter(isScalar);
    if (keys.length > 0) bodies.targets.set(path, keys);
  }
}

function noRows(error: unknown): Row[] {
  if (error instanceof CannotCheck) return [];
  throw error;
}

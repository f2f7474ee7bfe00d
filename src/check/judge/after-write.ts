import type { Criterion } from '../../dialects/filter/types.ts';
import { count } from '../../query/text.ts';
import { samplePages } from '../list/sample.ts';
import type { Walk } from '../list/walk.ts';
import type { Snapshot } from '../probes/written.ts';
import { discrepancy, type Failure, failed } from './outcome.ts';

export function judgeTotalChange(
  before: Snapshot,
  after: Snapshot,
  change: number,
  write: string,
): Failure | undefined {
  const [was, is] = [before.sample.total, after.sample.total];
  if (was === undefined || is === undefined || is === was + change) return undefined;
  // Somebody else's write changes the rows along with the total.
  if (after.sample.complete && is === after.sample.rows.length) return undefined;
  const seen =
    `the total was ${was}, and is ${is} after ${count(Math.abs(change), 'row')} ` +
    `${Math.abs(change) === 1 ? 'was' : 'were'} ${write}`;
  return failed(seen, [after.sample.pages[0], before.sample.pages[0]], discrepancy(is, was + change));
}

/** Every row under the filter, or nothing if there are too many to tell what is absent. */
export async function wholeSelection({ session, sample }: Snapshot, criterion: Criterion): Promise<Walk | undefined> {
  const ask = { ...sample.ask, criteria: [criterion] };
  if (!(await session.get(ask)).isReadable) return undefined;
  const walk = await session.walk(ask, samplePages(session.operation, sample.pageSize));
  return walk.complete ? walk : undefined;
}

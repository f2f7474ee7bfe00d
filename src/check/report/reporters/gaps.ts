import { groupBy, rankBy, unique } from '../../../query/collections.ts';
import { count, truncate } from '../../../query/text.ts';
import type { ListSummary, Report, Unchecked } from '../report.ts';

const SHOWN_LINES = 4;
const SHOWN_NAMES = 4;
const REASON_LENGTH = 160;

/** What went unchecked for one cause, in a few lines however large the API is. */
export interface Gap {
  /** How much: `12 things in 3 lists`. */
  extent: string;
  remedy: string;
  lines: string[];
}

export function gapsOf({ unchecked }: Report): Gap[] {
  const byCause = rankBy(groupBy(unchecked, ({ cause }) => cause).values(), (group) => group.length);
  return byCause.map((group) => {
    const byReason = rankBy(groupBy(group, ({ reason }) => reason).values(), (members) => members.length);
    const rest = byReason.slice(SHOWN_LINES).flat().length;
    return {
      extent: `${count(group.length, 'thing')} in ${count(unique(group.map(({ operation }) => operation)).length, 'list')}`,
      remedy: group[0]?.remedy ?? '',
      lines: [
        ...byReason.slice(0, SHOWN_LINES).map(describe),
        ...(rest > 0 ? [`and ${rest} more, which the JSON report lists`] : []),
      ],
    };
  });
}

function describe(members: Unchecked[]): string {
  const [operations, subjects] = [members.map(({ operation }) => operation), members.map(({ subject }) => subject)];
  return `${someOf(subjects)} of ${someOf(operations)}: ${truncate(members[0]?.reason ?? '', REASON_LENGTH)}`;
}

export function someOf(names: string[]): string {
  const all = unique(names);
  return (
    all.slice(0, SHOWN_NAMES).join(', ') + (all.length > SHOWN_NAMES ? ` and ${all.length - SHOWN_NAMES} more` : '')
  );
}

export function describeList({ rows, coverage }: ListSummary): string {
  return `${coverage}% checked, ${count(rows, 'row')} seen`;
}

/** The lists that most need attention, and a line about the rest. */
export function listsToShow({ lists, results }: Report, most: number): { shown: ListSummary[]; rest?: string } {
  if (lists.length <= most) return { shown: lists };
  const failing = new Set(results.filter(({ status }) => status === 'failed').map(({ operation }) => operation));
  const ranked = rankBy(lists, ({ operation, coverage }) => (failing.has(operation) ? 100 : -coverage));
  const rest = ranked.slice(most);
  const range = (values: number[]): string => unique([Math.min(...values), Math.max(...values)]).join(' to ');
  const summary = `${range(rest.map(({ coverage }) => coverage))}% checked, ${range(rest.map(({ rows }) => rows))} rows seen`;
  return { shown: ranked.slice(0, most), rest: `and ${count(rest.length, 'more list')}: ${summary}` };
}

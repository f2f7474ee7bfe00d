import type { Missed } from '../../contract/infer/missed.ts';
import { isDefined } from '../../query/collections.ts';
import type { Secrets } from '../http/secrets.ts';
import { type Cause, type Skip, skipped } from '../judge/skip.ts';
import type { ListFindings, Standing } from './list-findings.ts';
import type { ListSummary, Unchecked } from './report.ts';
import { clean } from './results.ts';
import { type Subject, subjectsOf } from './subjects.ts';

const WHOLE_LIST = 'the whole list';

/** A cause without a remedy is no gap: the user chose it, or the server offers nothing there to check. */
const REMEDIES: Record<Cause, string | undefined> = {
  rows: 'Check against more rows: several pages of them, with ties, nulls and varied values. --write fills an empty table.',
  value: 'Give the value with --param NAME=VALUE.',
  credentials: 'Pass credentials that may read it, with --header or --param.',
  'not-understood': 'Describe it in x-list, starting from listwright init. x-list: false marks what is no list.',
  'not-found': 'Check the path of --url, and give a parent that exists with --param NAME=VALUE.',
  unsafe: 'If it only reads, write its x-list without guessed. Otherwise mark it x-list: false.',
  write:
    'It needs a write: pass --write, with values in the config for what the server refuses. A feed can also use --touch.',
  hidden: 'Responses do not show what it does, so cover it in a test that knows the data.',
  busy: 'Check a server that nobody is writing to.',
  blocked: 'Mend the failure that stands in its way.',
  unreachable: 'Run again once the server answers. --rate slows the check down.',
  'too-large': 'Give the list a smaller maximum size.',
  budget: 'Raise --max-requests.',
  quick: 'Run without --quick.',
  'left-out': undefined,
  'not-offered': undefined,
};

/** How each rule, parameter and sort of one list stands. */
interface Account {
  operation: string;
  rows: number;
  standings: [subject: string, standing: Standing][];
}

export interface Coverage {
  /** From 0 to 100. Only a run without gaps gets 100. */
  percent: number;
  lists: ListSummary[];
  unchecked: Unchecked[];
}

/** `missed` are the operations that look like lists, and are none to the contract. */
export function measureCoverage(findings: ListFindings[], missed: Missed[], secrets: Secrets): Coverage {
  const accounts: Account[] = [
    ...findings.map((each) => ({ operation: each.operation.id, rows: each.rows ?? 0, standings: standingsOf(each) })),
    ...missed.map(({ id, reason }) => ({
      operation: id,
      rows: 0,
      standings: wholly(skipped('not-understood', reason)),
    })),
  ];
  return {
    percent: percentOf(overallShare(accounts)),
    lists: accounts.map((each) => ({ operation: each.operation, rows: each.rows, coverage: percentOf(shareOf(each)) })),
    unchecked: accounts.flatMap((each) => uncheckedOf(each, secrets)),
  };
}

function uncheckedOf({ operation, standings }: Account, secrets: Secrets): Unchecked[] {
  return standings.flatMap(([subject, standing]) => {
    if (standing === true) return [];
    const { reason, cause } = standing;
    return {
      operation,
      subject: clean(subject, secrets),
      reason: clean(reason, secrets),
      remedy: REMEDIES[cause] ?? '',
      cause,
    };
  });
}

function shareOf({ standings }: Account): number {
  return standings.filter(([, standing]) => standing === true).length / (standings.length || 1);
}

/** A list that was not checked at all has as many things as the others have on average. */
function overallShare(accounts: Account[]): number {
  const sum = (numbers: number[]): number => numbers.reduce((all, each) => all + each, 0);
  const sizeOf = ({ standings }: Account): number | undefined =>
    standings[0]?.[0] === WHOLE_LIST ? undefined : standings.length;
  const known = accounts.map(sizeOf).filter(isDefined);
  const weightOf = (account: Account): number => sizeOf(account) ?? sum(known) / (known.length || 1);
  return sum(accounts.map((each) => weightOf(each) * shareOf(each))) / (sum(accounts.map(weightOf)) || 1);
}

function percentOf(share: number): number {
  return Math.floor(share * 1000 + 1e-9) / 10;
}

function wholly(skip: Skip): Account['standings'] {
  return [[WHOLE_LIST, skip]];
}

function standingsOf(findings: ListFindings): Account['standings'] {
  if (findings.obstacle) return wholly(findings.obstacle);
  const subjects = subjectsOf(findings.operation).map((subject): [string, Standing] => [
    subject.name,
    standingOf(subject, findings),
  ]);
  return [...findings.rules, ...new Map(subjects)].filter(
    ([, standing]) => standing === true || REMEDIES[standing.cause] !== undefined,
  );
}

function standingOf({ name, feature, otherwise }: Subject, { probed, features, rows }: ListFindings): Standing {
  const general = feature && features.get(feature);
  // There is one size and one position, so any rule that tests them covers their parameters.
  if (feature === 'size' || feature === 'position') return general ?? otherwise;
  const own = probed.get(name);
  if (own !== undefined) return own;
  return general && general !== true && (general.cause === 'left-out' || otherwise.cause === 'rows' || !rows)
    ? general
    : otherwise;
}

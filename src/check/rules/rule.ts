import type { Contract, ListOperation } from '../../contract/model.ts';
import type { Outcome } from '../judge/outcome.ts';
import { type Skip, skipped } from '../judge/skip.ts';
import type { Page } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';
import type { Session } from '../list/session.ts';
import { type Walk, walk } from '../list/walk.ts';

/** One experiment. It may be run again, in a session that has forgotten all earlier responses. */
export interface Probe {
  /** What is being tried, as the start of a message: `sort=-name`. */
  subject: string;
  /** The parameters and sorts that count as checked once it has passed or failed. */
  covers?: string[];
  run(session: Session): Promise<Outcome>;
}

/** A part of a list request. */
export type Feature = 'size' | 'position' | 'sort' | 'filter';

export interface Rule {
  id: string;
  /** What the rule demands, for the reference and for reports. */
  promise: string;
  /** The same with the contract's own figures. */
  promiseFor?(operation: ListOperation): string;
  /** What in a contract makes it apply, for the reference. */
  when: string;
  appliesTo(operation: ListOperation, contract: Contract): boolean;
  /** What a failure shows to be broken, in the request that failed. */
  tests?: Feature[];
  /** It cannot pass unless some walk has gone past a first page. */
  acrossPages?: boolean;
  /** It stands in for the rules that a parameter lacks, so only its parameters count towards coverage. */
  isStandIn?: boolean;
  /** Any list owes this, so it is enforced on an inferred contract too. */
  owed?: boolean;
  /** It tests code that the operations of one convention usually share, so a quick check tries it on only the first. */
  shared?: boolean;
  /** It has a row changed, so it runs only after every other rule is settled. */
  writes?: boolean;
  /** It creates rows of its own, so it applies only with `--write`. */
  ownRows?: boolean;
  /** Rules whose failure would make this one fail as well, on a request that uses what they found broken. */
  follows?: string[];
  /** What to try on these rows, the most telling first; or why nothing can be tried. */
  probes(session: Session, sample: Sample): Probe[] | Skip;
}

export function isPaging(feature: Feature): boolean {
  return feature === 'size' || feature === 'position';
}

export function always(): boolean {
  return true;
}

export function probe(subject: string, run: Probe['run'], covers?: string[]): Probe {
  return { subject, run, covers };
}

export function orElse(probes: Probe[], reason: Skip): Probe[] | Skip {
  return probes.length > 0 ? probes : reason;
}

/** Judges a response. `undefined` means that it has no bearing on the rule. */
type PageJudge = (page: Page, session: Session) => Outcome | undefined | Promise<Outcome | undefined>;

const NO_BEARING = skipped('rows', 'no response had a bearing on it');

/** Probes that cost nothing: they judge responses that other rules have already fetched. */
export function watch(pages: Page[], judge: PageJudge, otherwise = NO_BEARING): Probe[] {
  const judgeAgain = (seen: Page) => async (session: Session) => {
    const page = await session.get(seen.ask);
    return (page.isReadable === seen.isReadable ? await judge(page, session) : undefined) ?? otherwise;
  };
  return pages.length > 0 ? pages.map((page) => probe('', judgeAgain(page))) : [probe('', async () => otherwise)];
}

/** Like {@link watch}, for what takes consecutive pages to see. */
export function watchWalks(walks: Walk[], judge: (walk: Walk, session: Session) => Outcome | undefined): Probe[] {
  return walks.map(({ ask, pages, complete }) =>
    probe(
      '',
      async (session) => judge(await walk(session, ask, pages.length + Number(complete)), session) ?? NO_BEARING,
    ),
  );
}

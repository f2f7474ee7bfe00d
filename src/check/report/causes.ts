import type { ListOperation } from '../../contract/model.ts';
import { leavesOf } from '../../query/filter.ts';
import type { Failure } from '../judge/outcome.ts';
import type { Page } from '../list/page.ts';
import type { Feature, Rule } from '../rules/rule.ts';
import { isPaging } from '../rules/rule.ts';
import { sortSubject } from '../rules/subjects.ts';
import type { Attempt, Attempts } from '../run/attempts.ts';

const FEATURES: Feature[] = ['size', 'position', 'sort', 'filter'];

/** A failed probe of a rule. */
export interface Failed {
  rule: Rule;
  attempt: Attempt;
  failure: Failure;
}

/** For each failure, the failure that explains it, or `undefined` if it stands on its own. */
export type Causes = Map<Failed, Failed | undefined>;

/**
 * Two failures have one cause only where the requests show it: the one happened on the very request of the other, or
 * on a request that uses just what a rule upstream has found broken.
 */
export function findCauses(operation: ListOperation, attempts: Attempts): Causes {
  const all = [...attempts].flatMap(([rule, own]) =>
    own.flatMap((attempt) =>
      attempt.outcome.status === 'failed' ? [{ rule, attempt, failure: attempt.outcome }] : [],
    ),
  );
  const causes: Causes = new Map();
  for (const [index, each] of all.entries()) {
    const explains = (other: Failed, at: number): boolean =>
      other.rule !== each.rule &&
      !each.failure.isRootCause &&
      !leadsTo(causes, other, each) &&
      (isUpstream(other, each, operation) || (at < index && (isSameProbe(other, each) || isSameRefusal(other, each))));
    causes.set(each, all.find(explains));
  }
  return causes;
}

/** The failure that is reported in place of this one. */
export function rootOf(causes: Causes, failed: Failed): Failed {
  const cause = causes.get(failed);
  return cause ? rootOf(causes, cause) : failed;
}

/** Failures must never explain each other away. */
function leadsTo(causes: Causes, from: Failed, to: Failed): boolean {
  return rootOf(causes, from) === to;
}

function requestOf(page: Page | undefined): string {
  return JSON.stringify(page?.exchange.request);
}

/** A response that was only watched may hold a second fault, unless it was no page at all. */
function isSameProbe(earlier: Failed, later: Failed): boolean {
  const [page] = later.failure.pages;
  const isAboutIt =
    Boolean(earlier.attempt.probe.subject) && (Boolean(later.attempt.probe.subject) || !page?.isRegular);
  return isAboutIt && requestOf(earlier.failure.pages[0]) === requestOf(page);
}

/** Whatever asks for a page beyond the last that can be read meets the same error. */
function isSameRefusal({ rule, failure }: Failed, later: Failed): boolean {
  const [[first], [page]] = [failure.pages, later.failure.pages];
  const isDeep = page?.isLater && !page.isReadable && !page.ask.tamper;
  return Boolean(isDeep && rule.tests?.includes('position') && first?.describe() === page.describe());
}

function isUpstream(cause: Failed, effect: Failed, operation: ListOperation): boolean {
  const { retry, pages, explainedBy } = effect.failure;
  if (cause.failure.isRootCause) return retry !== undefined;
  if (!effect.rule.follows?.includes(cause.rule.id) && explainedBy !== cause.rule.id) return false;
  if (pages.some((page) => requestOf(page) === requestOf(cause.failure.pages[0]))) return true;
  const { tests = [] } = cause.rule;
  // Wrong paging cannot put a row on a page that its filter or sort forbids.
  const isAboutRows = effect.rule.tests?.some((feature) => !isPaging(feature));
  if (isAboutRows && !retry && tests.every(isPaging)) return false;
  const broken = tests.flatMap((feature) =>
    isPaging(feature) ? feature : partsOf(cause.failure.pages.slice(0, 1), feature, operation),
  );
  const used = FEATURES.flatMap((feature) => partsOf(pages, feature, operation));
  return (
    broken.length > 0 && broken.every((part) => used.includes(part) || (part === 'position' && retry !== undefined))
  );
}

/** What the requests use of one feature. */
function partsOf(pages: Page[], feature: Feature, { sorting }: ListOperation): string[] {
  return pages.flatMap(({ ask, isLater }) => {
    if (feature === 'filter') return leavesOf({ and: ask.criteria ?? [] }).map(({ option }) => option.label);
    if (feature === 'sort') return (ask.sort ?? sorting.default).map(sortSubject);
    return feature === 'size' || isLater ? feature : [];
  });
}

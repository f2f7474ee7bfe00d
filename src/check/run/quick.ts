import type { ListOperation } from '../../contract/model.ts';
import type { Failure } from '../judge/outcome.ts';
import { describeSort } from '../probes/describe.ts';
import { coveredBy } from '../probes/options.ts';
import type { Probe, Rule } from '../rules/rule.ts';
import { isPaging } from '../rules/rule.ts';
import { sortSubject } from '../rules/subjects.ts';
import type { Plan } from './plan.ts';

/** Says which of a rule's probes are sent. It is asked about each in turn. */
export type Ration = (rule: Rule) => (probe: Probe) => boolean;

export const everyProbe: Ration = () => () => true;

function conventionOf({ method, paging, sorting }: ListOperation): string {
  return [method, paging.style, paging.size.slot?.name, sorting.syntax?.style].join();
}

/**
 * `--quick` sends each rule's most telling probe, and one more for each filter that has had none. What the lists of
 * one convention usually share is tried on only the first of them.
 */
export function quickRation(operation: ListOperation, plan: Plan): Ration {
  const tried = new Set<string>();
  return (rule) => {
    const [leader] =
      [...plan].find(([list, rules]) => conventionOf(list) === conventionOf(operation) && rules.includes(rule)) ?? [];
    const isRepeat = rule.shared && leader !== operation;
    let sent = 0;
    return ({ covers = [] }) => {
      const isNew = rule.tests?.includes('filter') && covers.some((subject) => !tried.has(subject));
      if (isRepeat || (sent > 0 && !isNew)) return false;
      for (const subject of covers) tried.add(subject);
      sent++;
      return true;
    };
  };
}

/** Whether a probe that was left out could show the cause of a failure: it tries what the failed requests used. */
export function mayExplain(
  { rule: upstream, probe }: { rule: Rule; probe: Probe },
  { rule, failure }: { rule: Rule; failure: Failure },
  { sorting }: ListOperation,
): boolean {
  if (!rule.follows?.includes(upstream.id) && failure.explainedBy !== upstream.id) return false;
  if (upstream.tests?.every(isPaging)) return true;
  return failure.pages.some(({ ask: { sort = sorting.default, criteria = [] } }) => {
    const used = [...sort.map(sortSubject), ...coveredBy(criteria)];
    return probe.covers?.some((subject) => used.includes(subject)) ?? probe.subject === describeSort(sort);
  });
}

import type { ListOperation } from '../../../contract/model.ts';
import type { FilterOption } from '../../../dialects/filter/types.ts';
import { rankBy } from '../../../query/collections.ts';
import { isHierarchical } from '../../../query/filter.ts';
import type { Scalar } from '../../../query/row.ts';
import { needs } from '../../judge/skip.ts';
import type { Sample } from '../../list/sample.ts';
import { treeOf } from '../../list/tree.ts';
import { hasOption, optionsOf, selectsEach } from '../../probes/options.ts';
import { orElse, type Rule } from '../rule.ts';

export const filterTree: Rule = {
  id: 'filter-tree',
  promise: 'A tree filter returns the rows below (or above) a row at any depth, and never that row itself.',
  when: 'a filter with `descendant` or `ancestor`',
  appliesTo: (operation) => hasOption(operation, ({ op }) => isHierarchical(op)),
  follows: ['page-size', 'filter-match'],
  tests: ['filter'],
  probes(session, sample) {
    const options = optionsOf(session, ({ op }) => isHierarchical(op));
    const probes = options.flatMap((option) =>
      selectsEach(session, option, tellingNodes(session.operation, option, sample)),
    );
    return orElse(probes, needs('a row with a grandchild'));
  },
};

/** The node whose relatives reach furthest while fitting one page, and a node with none. */
function tellingNodes(
  operation: ListOperation,
  option: FilterOption,
  { known, pageSize }: Sample,
): (Scalar | undefined)[] {
  const { tree, nodes } = treeOf(operation, option, known);
  const relatives = (node: Scalar): Scalar[] =>
    option.op === 'ancestor' ? tree.ancestors(node) : tree.descendants(node);
  const depths = new Map(nodes.map((node) => [node, tree.ancestors(node).length]));
  const reach = (node: Scalar): number =>
    Math.max(0, ...relatives(node).map((each) => Math.abs((depths.get(each) ?? 0) - (depths.get(node) ?? 0))));
  const [best] = rankBy(
    nodes.filter((node) => reach(node) > 1),
    (node) => reach(node) - (relatives(node).length < pageSize ? 0 : 0.5),
  );
  return best === undefined ? [] : [best, nodes.find((node) => relatives(node).length === 0)];
}

import type { Draft } from '../../contract/model.ts';
import { isOffered } from '../../dialects/sort/index.ts';
import type { SortTerm } from '../../dialects/sort/types.ts';
import { isTelling, judgeOrder, orderKeys } from '../judge/order.ts';
import { assume } from './amend.ts';
import type { Lab } from './lab.ts';

/** A sort without a direction and a sort by several keys are promised only if they were seen to work. */
export async function learnSortHabits(draft: Draft, lab: Lab): Promise<void> {
  const { sorting, assumed } = lab.session.operation;
  if (!sorting.syntax || assumed.has('sort-fields')) return;
  const names = sorting.fields.map(({ name }) => name);
  const bare = names.map((name): SortTerm[] => [{ name, direction: 'asc', implicit: true }]);
  if (sorting.syntax.style !== 'signed' && !(await seenToWork(lab, bare))) assume(draft, 'implicit-direction');
  const pairs = names.flatMap((first) =>
    names
      .filter((second) => second !== first)
      .map((second): SortTerm[] => [
        { name: first, direction: 'asc' },
        { name: second, direction: 'desc' },
      ]),
  );
  if (sorting.multiple && pairs.length > 0 && !(await seenToWork(lab, pairs))) assume(draft, 'multiple-keys');
}

/** Tries the first of the sorts that the list does not come in anyway. */
async function seenToWork({ session, sample }: Lab, sorts: SortTerm[][]): Promise<boolean> {
  const isNews = (sort: SortTerm[]): boolean => {
    const keys = orderKeys(session, sort);
    return (
      isOffered(session.operation.sorting, sort) &&
      isTelling(sample.rows, keys) &&
      judgeOrder(session, sample.pages.slice(0, 1), keys.slice(-1)) !== undefined
    );
  };
  const sort = sorts.find(isNews);
  if (!sort) return false;
  const page = await session.get({ ...sample.ask, sort });
  return (
    isTelling(page.rows, orderKeys(session, sort)) &&
    judgeOrder(session, [page], orderKeys(session, sort)) === undefined
  );
}

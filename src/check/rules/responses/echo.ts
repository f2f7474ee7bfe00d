import type { ListOperation } from '../../../contract/model.ts';
import type { Criterion } from '../../../dialects/filter/types.ts';
import { parseValue } from '../../../dialects/value.ts';
import { readMessage } from '../../../dialects/wire.ts';
import { leavesOf } from '../../../query/filter.ts';
import { SECOND } from '../../../query/instant.ts';
import { asArray, asObject } from '../../../query/json.ts';
import { comparable } from '../../../query/order.ts';
import { show } from '../../../query/text.ts';
import { failed, passed } from '../../judge/outcome.ts';
import type { Page } from '../../list/page.ts';
import { type Rule, watch } from '../rule.ts';

type Echoed = 'filters' | 'sort' | 'isSorted' | 'direction' | 'isFiltered';

/** For each thing that a response may say of its request: whether it is true. */
const TRUTHS: Record<Echoed, (said: unknown, page: Page, operation: ListOperation) => boolean> = {
  filters: (said, page) => echoesFilters(said, criteriaOf(page)),
  sort: echoesSort,
  isSorted: (said, { ask }) => said === Boolean(ask.sort?.length),
  isFiltered: (said, page) => said === criteriaOf(page).length > 0,
  direction: (said, { ask }, { sorting }) => !ask.sort?.[0] || said === sorting.syntax?.words[ask.sort[0].direction],
};

export const echo: Rule = {
  id: 'echo',
  promise: 'What a response says about its filters and its sort is true of the request.',
  when: '`echo.filters`, `.sort`, `.isSorted`, `.direction` or `.isFiltered`',
  appliesTo: (operation) => Object.keys(TRUTHS).some((name) => name in operation.echo),
  follows: ['filter-match', 'filter-range', 'filter-combined', 'search', 'sort-order', 'default-order'],
  probes: ({ regularPages, operation }) =>
    watch(regularPages, (page) => {
      for (const [name, isTrue] of Object.entries(TRUTHS)) {
        const slot = operation.echo[name as Echoed];
        const said = readMessage(page.exchange, slot);
        if (slot && !isTrue(said, page, operation))
          return failed(`${slot.name} is ${show(said)}, which is not what was asked for`, page);
      }
      return passed;
    }),
};

function criteriaOf({ ask }: Page): Criterion[] {
  return leavesOf({ and: ask.criteria ?? [] });
}

/** `[{ a: 1 }, { b: 2 }]` and `[{ a: 1, b: 2 }]` say the same. */
function entriesOf(said: unknown): [string, unknown][] {
  return asArray(said).flatMap((entry) => Object.entries(asObject(entry)));
}

function echoesFilters(said: unknown, criteria: Criterion[]): boolean {
  const echoed = entriesOf(said).flatMap(([field, operators]) =>
    entriesOf(operators).map(([operator, value]) => ({ field, operator, value })),
  );
  const isEchoed = ({ option: { term, label, op, type }, values }: Criterion): boolean =>
    echoed.some(({ field, operator, value }) => {
      const [ours, theirs] = [values.join(','), asArray(value).join(',')];
      // A time may come back in another offset, or with fewer digits.
      const gap = Number(comparable(parseValue(ours, type), type)) - Number(comparable(parseValue(theirs, type), type));
      const isSame = ours === theirs || (type === 'timestamp' && Math.abs(gap) < SECOND);
      return field === (term?.field ?? label) && operator === (term?.operator ?? op) && isSame;
    });
  return echoed.length === criteria.length && criteria.every(isEchoed);
}

function echoesSort(said: unknown, { ask }: Page, { sorting, key }: ListOperation): boolean {
  const asked = ask.sort?.length ? ask.sort : undefined;
  const terms = asked ?? sorting.default;
  const isMere = (name: string): boolean =>
    !terms.some((term) => term.name === name) && [...key, ...sorting.default].some((each) => each.name === name);
  const echoed = entriesOf(said).filter(([name]) => !isMere(name));
  // The default order may go unmentioned, and a tie-breaker may repeat a field that was asked for.
  const firstMentions = echoed.filter(([name], index) => echoed.findIndex(([other]) => other === name) === index);
  return (
    (!asked && echoed.length === 0) ||
    firstMentions.join() === terms.map(({ name, direction }) => [name, sorting.syntax?.words[direction]]).join()
  );
}

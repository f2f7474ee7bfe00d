import type { ListOperation } from '../contract/model.ts';
import type { FilterOption } from '../dialects/filter/types.ts';
import type { ListRequest } from '../dialects/request.ts';
import { type Reply, writeMessage } from '../dialects/wire.ts';
import { groupBy } from '../query/collections.ts';
import { leavesOf } from '../query/filter.ts';
import { withIn } from '../query/json.ts';

/** Adds what a response says about its request, and about the fields that requests may use. */
export function writeEcho(reply: Reply, operation: ListOperation, { criteria, sort }: Required<ListRequest>): Reply {
  const { echo, sorting, filtering } = operation;
  const applied = leavesOf({ and: criteria }).filter(({ option }) => option.slot?.in !== 'path');
  const order = sort.length > 0 ? sort : sorting.default;
  const facts = [
    [
      echo.filters,
      () =>
        applied.map(({ option, values }) => ({
          [option.term?.field ?? option.label]: { [option.term?.operator ?? option.op]: values.join(',') },
        })),
    ],
    [echo.sort, () => order.map(({ name, direction }) => ({ [name]: sorting.syntax?.words[direction] ?? direction }))],
    [echo.isSorted, () => sort.length > 0],
    [echo.direction, () => sorting.syntax?.words[order[0]?.direction ?? 'asc']],
    [echo.isFiltered, () => applied.length > 0],
    [echo.canFilter, () => filtering.options.length > 0],
    [echo.sortable, () => sorting.fields.map(({ name }) => name)],
    [echo.filterable?.at, () => describeFields(operation)],
  ] as const;
  return facts.reduce((next, [slot, value]) => (slot ? writeMessage(next, slot, value()) : next), reply);
}

function describeFields({ echo: { filterable }, filtering }: ListOperation): unknown[] {
  const byField = groupBy(
    filtering.options.filter(({ term }) => term),
    ({ term }) => term?.field,
  );
  return Array.from(byField, ([name, options]: [string | undefined, FilterOption[]]) => {
    const field = options[0]?.fields[0];
    const facts = [
      [filterable?.name, name],
      [filterable?.operators, options.map(({ term }) => term?.operator)],
      [filterable?.type, field?.type],
      [filterable?.values, field?.values],
    ] as const;
    return facts.reduce<unknown>((entry, [path, value]) => (path ? withIn(entry, path.split('.'), value) : entry), {});
  });
}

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
    [echo.filters, () => applied.map(({ option, values }) => describeCriterion(option, values))],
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

function describeCriterion({ term, label, op }: FilterOption, values: readonly unknown[]): unknown {
  const field = term?.field ?? label;
  const operator = term?.operator ?? op;
  return { [field]: { [operator]: values.join(',') } };
}

function describeFields({ echo, filtering }: ListOperation): unknown[] {
  const terms = filtering.options.filter(({ term }) => term);
  const byField = groupBy(terms, ({ term }) => term?.field);
  return Array.from(byField, ([name, options]) => describeField(name, options, echo));
}

function describeField(
  name: string | undefined,
  options: FilterOption[],
  { filterable }: ListOperation['echo'],
): unknown {
  const field = options[0]?.fields[0];
  const facts = [
    [filterable?.name, name],
    [filterable?.operators, options.map(({ term }) => term?.operator)],
    [filterable?.type, field?.type],
    [filterable?.values, field?.values],
  ] as const;
  return facts.reduce<unknown>((entry, [path, value]) => (path ? withIn(entry, path.split('.'), value) : entry), {});
}

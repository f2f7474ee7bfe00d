import { ContractProblems } from '../contract/errors.ts';
import { inferFilters } from '../contract/infer/filters.ts';
import { candidatesOf } from '../contract/infer/inputs.ts';
import { fieldsOf } from '../contract/lists/fields.ts';
import { buildList } from '../contract/lists/list.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import { findRowOperations, type RowOperation } from '../contract/resources.ts';
import { claimedSlots } from '../contract/traits.ts';
import type { XFilter, XList } from '../contract/x-list.ts';
import { groupBy } from '../query/collections.ts';
import type { Field } from '../query/row.ts';

/**
 * Where `x-list` was inferred, a parameter that is named after something that a create sets and no row shows filters
 * by it. Inference leaves such a parameter alone, since no response could bear the guess out. The mock keeps what was
 * sent, so it can honour it.
 */
export function withWrittenFilters(contract: Contract): Contract {
  if (!contract.inferred) return contract;
  const creates = groupBy(
    findRowOperations(contract).filter(({ action }) => action === 'create'),
    ({ list }) => list.collection,
  );
  const rebuilt = [...groupBy(contract.lists, ({ collection }) => collection)].flatMap(([name, lists]) => {
    const [create] = creates.get(name) ?? [];
    return create ? withFiltersOn(unseenFields(create, lists), lists, contract) : [];
  });
  const byId = new Map(rebuilt.map((list) => [list.id, list]));
  return { ...contract, lists: contract.lists.map((list) => byId.get(list.id) ?? list) };
}

function unseenFields({ operation, requestPath }: RowOperation, lists: ListOperation[]): Field[] {
  const sent = operation.body?.schema.at(requestPath);
  const isShown = (name: string): boolean => lists.some(({ row, fields }) => fields.has(name) || row.at([name]));
  return (sent ? fieldsOf(sent) : []).filter(({ path, many }) => !many && !path.includes('.') && !isShown(path));
}

/** Every list of the collection must know the fields, or it would show them. */
function withFiltersOn(unseen: Field[], lists: ListOperation[], { document }: Contract): ListOperation[] {
  const filters = lists.map((list) => filtersOn(unseen, list));
  const used = filters.flatMap((own) => Object.entries(own).map(([name, { field = name }]) => field));
  const hidden = unseen
    .filter(({ name }) => used.includes(name))
    .map(({ name, type }) => [name, { type, hidden: true }]);
  if (hidden.length === 0) return [];
  try {
    return lists.map((list, index) => {
      const { settings } = list;
      const added: XList = {
        fields: { ...settings.fields, ...Object.fromEntries(hidden) },
        filters: { ...settings.filters, ...filters[index] },
      };
      return buildList(document, list, { ...settings, ...added });
    });
  } catch (error) {
    if (error instanceof ContractProblems) return [];
    throw error;
  }
}

/** One with a default, or that must be sent, would hide made-up rows from a plain request. */
function filtersOn(unseen: Field[], list: ListOperation): Record<string, XFilter> {
  const claimed = claimedSlots(list).map(({ name }) => name);
  const open = candidatesOf(list).filter(
    ({ reference, required, schema }) =>
      !claimed.includes(reference) && !required && schema.get('default') === undefined,
  );
  const named = Object.entries(inferFilters(open, unseen, undefined)).filter(([, { assumed }]) => !assumed);
  return Object.fromEntries(named);
}

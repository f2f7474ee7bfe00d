import type { Contract, ListOperation } from '../contract/model.ts';
import { findRowOperations } from '../contract/resources.ts';
import { asObject, parsePointer } from '../query/json.ts';
import type { ListHandler } from '../server/handlers.ts';
import type { Implementation } from '../server/router.ts';
import type { Database } from './database.ts';
import { rowHandler } from './row-handlers.ts';
import { madeUpBody } from './rows/bodies.ts';

/** Handlers that answer from the mock's rows. */
export function mockHandlers(contract: Contract, database: Database): Implementation {
  return {
    lists: new Map(contract.lists.map((list) => [list.id, listHandler(list, database)])),
    others: new Map(findRowOperations(contract).map((each) => [each.operation.id, rowHandler(each, database)])),
  };
}

function listHandler(list: ListOperation, database: Database): ListHandler {
  const scopes = list.filtering.options.filter((option) => option.slot?.in === 'path');
  let envelope: Record<string, unknown> | undefined;
  return (query, { params }) => {
    for (const { label, fields } of scopes) {
      const parent = fields[0]?.references;
      const key = parent && database.collection(parent).main.key[0];
      if (key) database.mustFind(parent, key, params.path[label]);
    }
    envelope ??= envelopeOf(list);
    return { ...database.store(list.collection).list(query), envelope };
  };
}

/** The required parts of the body that paging does not write. */
function envelopeOf({ success, items, paging, echo }: ListOperation): Record<string, unknown> {
  const { filterable, ...described } = echo;
  const written = [items, ...Object.values(paging.reports), ...Object.values(described), filterable?.at];
  const paths = written.flatMap((slot) => (slot?.in === 'body' ? [parsePointer(slot.name)] : []));
  return asObject(success.content && madeUpBody(success.content.schema, paths));
}

import { findItems } from '../../contract/infer/items.ts';
import type { Contract, Operation } from '../../contract/model.ts';
import { withIn } from '../../query/json.ts';
import { readField } from '../../query/row.ts';
import type { OperationHandler } from '../../server/handlers.ts';
import type { Database } from '../database.ts';
import { shownAs } from '../details.ts';
import { madeUpBody } from '../rows/bodies.ts';
import { ownersOf } from './addresses.ts';

/** Nothing says which rows such an operation selects, and it cannot page. */
const SHOWN_ROWS = 20;

/** For a GET that is no list to the contract, yet answers with rows of a collection: `/owners/{id}/pets`. */
export function subsetHandler(
  operation: Operation,
  contract: Contract,
  database: Database,
): OperationHandler | undefined {
  const schema = operation.method === 'GET' ? operation.success.content?.schema : undefined;
  const items = schema && findItems(schema, operation);
  const array = items && schema.at(items);
  const collection = array && database.relations.targets.described(array.items);
  if (!collection || collection.main.row.name !== array.items.name) return undefined;
  return ({ params }) => {
    const owners = ownersOf(operation, collection, params.path, contract, database);
    const own = database
      .store(collection.name)
      .rows.filter((row) => owners.every(([{ path }, key]) => readField(row, path) === key));
    const shown = own.slice(0, array.number('maxItems') ?? (owners.length > 0 ? undefined : SHOWN_ROWS));
    return { body: withIn(madeUpBody(schema, [items]), items, shown.map(shownAs(collection, array.items))) };
  };
}

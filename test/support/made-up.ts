import { expect } from 'vitest';
import { loadContract } from '../../src/contract/load/index.ts';
import { validatorFor } from '../../src/contract/schema/validator.ts';
import { Database } from '../../src/mock/database.ts';
import { integer, listDocument, object, save } from './kit.ts';

/** The rows of a list at this path, each of which must fit its schema. */
export async function rowsOf(path: string, properties, { rows = 200, ...more } = {}) {
  const row = object({ id: integer, ...properties });
  const contract = await loadContract({ contract: save(listDocument({ path, row, ...more })) });
  const [list] = contract.lists;
  const made = new Database(contract, { rows }).store(list.collection).rows;
  expect(made.map(validatorFor(list.row)).filter(Boolean)).toEqual([]);
  expect(made).toHaveLength(rows);
  return made;
}

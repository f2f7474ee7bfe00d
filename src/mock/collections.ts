import { plain, subjectOf } from '../contract/infer/names.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import { mainListOf } from '../contract/resources.ts';
import { groupBy } from '../query/collections.ts';
import type { Field } from '../query/row.ts';
import type { Collection } from './collection.ts';
import { withDetails } from './details.ts';
import { inverseOf } from './relations/embeddings.ts';
import { guessRelations } from './relations/guesses.ts';
import { billFieldOf } from './relations/lines.ts';
import { Targets } from './relations/targets.ts';

/** `storesDetails` says whether the rows of a collection are to have what its lists do not show. */
export function collectionsOf(contract: Contract, storesDetails = (_name: string) => false): Map<string, Collection> {
  const collections = new Map<string, Collection>();
  const withCallers = new Set(contract.operations.map(({ path }) => /^(.+)\/@?me\/?$/.exec(path)?.[1]));
  for (const [name, lists] of groupBy(contract.lists, (list) => list.collection)) {
    const list = mainListOf(lists, name);
    if (!list) continue;
    const { main, details } = storesDetails(name) ? withDetails(list, contract) : { main: list, details: [] };
    const hasCaller = lists.some(({ path }) => withCallers.has(path.replace(/\/$/, '')));
    collections.set(name, { name, main, details, lists, fields: fieldsIn([...lists, main]), hasCaller });
  }
  const targets = new Targets([...collections.values()]);
  for (const collection of collections.values()) guessRelations(collection, targets, collections);
  for (const collection of collections.values())
    collection.partOf = billFieldOf(collection) ?? writtenWith(collection, collections, contract);
  return collections;
}

function fieldsIn(lists: ListOperation[]): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const field of lists.flatMap((list) => [...list.fields.values()])) {
    fields.set(field.path, { ...field, ...fields.get(field.path) });
  }
  return fields;
}

/** The field that names a parent which rows cannot be without, and in whose create they are sent. */
function writtenWith(child: Collection, all: Map<string, Collection>, { operations }: Contract): Field | undefined {
  return [...child.fields.values()].find((field) => {
    const parent = all.get(field.references ?? '');
    if (!parent || parent === child || child.main.row.at([field.path])?.nullable) return false;
    if (inverseOf(child, parent) !== field) return false;
    const create = operations.find(({ method, path }) => method === 'POST' && path === parent.main.path);
    const [, sent] =
      [...(create?.body?.schema.properties ?? [])].find(
        ([name]) => plain(name) === plain(subjectOf(child.main.path)),
      ) ?? [];
    return sent?.items.type === 'object' && !sent.isMarked('readOnly');
  });
}

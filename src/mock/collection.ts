import type { Contract, ListOperation } from '../contract/model.ts';
import { mainListOf } from '../contract/resources.ts';
import { groupBy } from '../query/collections.ts';
import type { Field } from '../query/row.ts';
import { guessRelations } from './relations/guesses.ts';
import { Targets } from './relations/targets.ts';

/** The rows behind one or more list operations. */
export interface Collection {
  name: string;
  /** The list that shows the most of it. */
  main: ListOperation;
  lists: ListOperation[];
  /** By path, with what any of the lists says about each. */
  fields: Map<string, Field>;
}

export function collectionsOf({ lists }: Contract): Map<string, Collection> {
  const collections = new Map<string, Collection>();
  for (const [name, members] of groupBy(lists, (list) => list.collection)) {
    const fields = new Map<string, Field>();
    for (const field of members.flatMap((list) => [...list.fields.values()])) {
      fields.set(field.path, { ...field, ...fields.get(field.path) });
    }
    const main = mainListOf(members, name);
    if (main) collections.set(name, { name, main, lists: members, fields });
  }
  const targets = new Targets([...collections.values()]);
  for (const collection of collections.values()) guessRelations(collection, targets, collections);
  return collections;
}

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
  /** It has a path such as `/agents/me`. */
  hasCaller: boolean;
}

export function collectionsOf({ lists, operations }: Contract): Map<string, Collection> {
  const collections = new Map<string, Collection>();
  const withCallers = new Set(operations.map(({ path }) => /^(.+)\/@?me\/?$/.exec(path)?.[1]));
  for (const [name, members] of groupBy(lists, (list) => list.collection)) {
    const fields = new Map<string, Field>();
    for (const field of members.flatMap((list) => [...list.fields.values()])) {
      fields.set(field.path, { ...field, ...fields.get(field.path) });
    }
    const main = mainListOf(members, name);
    const hasCaller = members.some(({ path }) => withCallers.has(path.replace(/\/$/, '')));
    if (main) collections.set(name, { name, main, lists: members, fields, hasCaller });
  }
  const targets = new Targets([...collections.values()]);
  for (const collection of collections.values()) guessRelations(collection, targets, collections);
  return collections;
}

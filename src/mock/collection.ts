import { stemOfId } from '../contract/infer/names.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import { mainListOf } from '../contract/resources.ts';
import { groupBy } from '../query/collections.ts';
import type { Field } from '../query/row.ts';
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
  for (const collection of collections.values()) guessReferences(collection, targets);
  return collections;
}

/** A contract need not say that `assignee_id` holds the key of a user for the mock to give it one. */
function guessReferences(collection: Collection, targets: Targets<Collection>): void {
  for (const field of collection.fields.values()) {
    const stem = field.references || field.copies || field.many || field.values ? undefined : stemOfId(field.path);
    // The row that is embedded beside it knows best: `vet_id` beside a `vet` who is a user.
    const embedded = collection.main.row.properties.get(stem ?? '');
    const target = stem === undefined ? undefined : ((embedded && targets.described(embedded)) ?? targets.named(stem));
    const isKey = collection.main.key.some(({ path }) => path === field.path);
    if (target && target !== collection && !isKey && isLikeKey(field, collection, target))
      field.references = target.name;
  }
}

function isLikeKey({ path, type }: Field, { main }: Collection, { main: { key, row } }: Collection): boolean {
  const [own, other] = [main.row.at([path]), row.at(key[0]?.path.split('.') ?? [])];
  const agrees = (keyword: string): boolean =>
    own?.get(keyword) === undefined || own.get(keyword) === other?.get(keyword);
  return key[0]?.type === type && (type !== 'string' || ['format', 'pattern', 'maxLength'].every(agrees));
}

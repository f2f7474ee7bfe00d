import { groupBy } from '../../query/collections.ts';
import { withIn } from '../../query/json.ts';
import type { Field } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import { cached } from '../cached.ts';
import type { ListOperation } from '../model.ts';
import { addressField, listAt, pathParameters } from '../resources.ts';
import type { XList } from '../x-list.ts';
import { byName, plain, stemOfId, subjectOf } from './names.ts';

const byNoun = cached((lists: ListOperation[]) => {
  const named = lists.flatMap((list) => [list.collection, subjectOf(list.path)].map((name) => ({ list, name })));
  return groupBy(named, ({ name }) => plain(singular(name)));
});

export function listNamed(lists: ListOperation[], noun: string): ListOperation | undefined {
  return byNoun(lists).get(plain(singular(noun)))?.[0]?.list;
}

/** Adds what only the lists together can tell: that `project_id` points at a project, and a path at its rows. */
export function withReferences(settings: XList, list: ListOperation, lists: ListOperation[]): XList {
  const references = [...list.fields.values()].flatMap((field) => {
    const target = targetOf(field, list, lists);
    return target ? [{ field, target }] : [];
  });
  const scopes = pathParameters(list.path).flatMap((name) => {
    const parent = listAt(lists, list.path.slice(0, list.path.indexOf(`/{${name}}`)));
    const isByKey = parent && addressField(parent, name) === parent.key[0] && !name.includes('_or_');
    const referring = references.find(({ target }) => isByKey && target.collection === parent.collection)?.field;
    const field = referring ?? (isByKey ? ownerField(list, parent, name) : undefined);
    if (!field || !parent) return [];
    return [
      [['fields', field.name, 'references'], parent.collection] as const,
      [['filters', name], { field: field.name }] as const,
    ];
  });
  const additions = [
    ...references.map(({ field, target }) => [['fields', field.name, 'references'], target.collection] as const),
    ...scopes,
  ];
  return additions.reduce((all, [path, value]) => withIn(all, path, value) as XList, settings);
}

const PEOPLE = /^(user|account|member|person|people|customer)/;

/** A field that names the parent in another way than by its collection: as the path does, as an object, or as an owner. */
function ownerField({ fields, key }: ListOperation, parent: ListOperation, parameter: string): Field | undefined {
  const noun = plain(singular(subjectOf(parent.path)));
  const roles = PEOPLE.test(noun) ? ['owner', 'author', 'creator'] : [];
  const names = [
    ...(plain(parameter) === 'id' ? [] : [plain(parameter)]),
    ...[noun, ...roles].flatMap((each) => [`${each}id`, each]),
  ];
  const fitting = [...fields.values()].filter(
    (field) => !field.many && !key.includes(field) && field.type === parent.key[0]?.type,
  );
  return byName(fitting, names);
}

function targetOf(field: Field, own: ListOperation, lists: ListOperation[]): ListOperation | undefined {
  const noun = plain(stemOfId(field.path) ?? '');
  if (!noun || field.many || own.key.includes(field)) return undefined;
  const target =
    noun === 'parent'
      ? own
      : byNoun(lists)
          .get(noun)
          ?.find(({ list }) => list.collection !== own.collection)?.list;
  return target?.key.length === 1 && target.key[0]?.type === field.type ? target : undefined;
}

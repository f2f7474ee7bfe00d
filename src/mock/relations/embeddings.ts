import { plain, stemOfId, subjectOf } from '../../contract/infer/names.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import type { Field } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import type { Collection } from '../collection.ts';
import { nounOfReference } from './guesses.ts';
import type { Targets } from './targets.ts';

/** `category_detail` shows the row that `category` names. */
const EXPANDED = /(?<=.)_?(details?|info|data|obj(ect)?)$/i;

/** A property that holds rows of a collection, whole or in part. */
export interface Embedding {
  name: string;
  schema: Schema;
  isRequired: boolean;
  target: Collection;
  /** The path of the key in the target's rows. */
  keyPath: string;
  /** The field that says which row it is: `assigneeId`, or `assignee.id` itself. */
  reference?: Field;
  /** Of a list whose members name their owner, the field by which they do. */
  inverse?: Field;
}

/** `row` is another schema in which the collection's rows are shown. */
export function embeddingsOf(
  collection: Collection,
  targets: Targets<Collection>,
  all: Map<string, Collection>,
  row = collection.main.row,
): Embedding[] {
  const candidates = [...row.properties].filter(([name, schema]) => mayEmbed(name, schema, collection));
  return candidates.flatMap(([name, schema]) => {
    const reference = schema.type === 'array' ? undefined : referenceFor(name, collection);
    const target = all.get(reference?.references ?? '') ?? targets.described(schema.member) ?? targets.named(name);
    const [key] = target?.main.key ?? [];
    if (!target || !key) return [];
    const showsKey = target !== collection && schema.member.at(key.path.split('.'))?.fieldType === key.type;
    const inverse = schema.type === 'array' ? inverseOf(target, collection) : undefined;
    const isRequired = row.required.includes(name);
    return reference || showsKey ? [{ name, schema, isRequired, target, keyPath: key.path, reference, inverse }] : [];
  });
}

/** A row that held its own kind whole would hold all its ancestors, and a row that wraps a thing is known by it. */
function mayEmbed(name: string, schema: Schema, { main: { row, key } }: Collection): boolean {
  const { member } = schema;
  const isObject = member.properties.size > 0 && member.choices.length === 0;
  const isOwnKind = member.name !== undefined && member.name === row.name;
  return (
    isObject && !isOwnKind && !schema.isMarked('writeOnly') && !key.some(({ path }) => path.startsWith(`${name}.`))
  );
}

function referenceFor(name: string, { fields }: Collection): Field | undefined {
  const nouns = [name, name.replace(EXPANDED, '')];
  // `project.owner_id` is about some other row than the project.
  const isOwnKey = (path: string): boolean => path.startsWith(`${name}.`) && !stemOfId(path.slice(name.length + 1));
  return [...fields.values()].find(
    ({ path, references, many }) => references && !many && (nouns.includes(stemOfId(path) ?? path) || isOwnKey(path)),
  );
}

/** `project_id` in the issues that a project holds, but not the `owner_id` of the projects that a user watches. */
export function inverseOf({ fields }: Collection, owner: Collection): Field | undefined {
  const nouns = [owner.name, singular(subjectOf(owner.main.path))].map(plain);
  return [...fields.values()].find((field) => {
    const stem = field.references === owner.name && !field.many ? nounOfReference(field) : undefined;
    return stem !== undefined && nouns.some((noun) => noun.startsWith(plain(stem)));
  });
}

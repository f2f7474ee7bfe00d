import { plain, stemOfId } from '../../contract/infer/names.ts';
import type { ListOperation } from '../../contract/model.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import type { Field } from '../../query/row.ts';
import { singular } from '../../query/words.ts';
import type { Targets } from './targets.ts';

interface Described {
  name: string;
  main: ListOperation;
  fields: Map<string, Field>;
  hasCaller: boolean;
}

/** A key may be as large as a column allows. A number with a lower bound than this is an amount. */
const LARGEST_SMALL_KEY = 2 ** 31 - 1;
const TEXT_LIMITS = ['format', 'pattern', 'maxLength'];

/** A contract need not say that `assignee_id` holds the key of a user, or `assignee_name` that user's name. */
export function guessRelations<Collection extends Described>(
  collection: Collection,
  targets: Targets<Collection>,
  all: Map<string, Collection>,
): void {
  const isKey = ({ path }: Field): boolean => collection.main.key.some((each) => each.path === path);
  const isFree = (field: Field): boolean => !field.references && !field.copies && !field.values && !isKey(field);
  for (const field of [...collection.fields.values()].filter(isFree)) {
    const target = targetOf(field, collection, targets);
    if (target && fitsInto(target.main.key[0], target, field, collection)) field.references = target.name;
  }
  // A written contract says what it copies.
  if (!collection.main.guessed) return;
  const fields = [...collection.fields.values()].filter(({ many, path }) => !many && !path.includes('.'));
  for (const via of fields) {
    const target = all.get(via.references ?? '');
    if (!target || target === collection) continue;
    for (const field of fields.filter(isFree)) {
      const source = sourceOf(field, via, target);
      if (fitsInto(source, target, field, collection)) field.copies = `${via.name}.${source?.path}`;
    }
  }
}

/** What a reference is to: `assignee` for `assignee_id`, and for a plain `assignee`. */
export function nounOfReference({ path }: Field): string {
  return stemOfId(path) ?? path;
}

function targetOf<Collection extends Described>(
  field: Field,
  collection: Collection,
  targets: Targets<Collection>,
): Collection | undefined {
  const { row } = collection.main;
  const stem = stemOfId(field.many ? singular(field.path) : field.path);
  const noun = stem ?? (isBareKey(field, row) ? field.path : undefined);
  if (noun === undefined) return undefined;
  if (noun === 'parent' && !stem && row.at([noun])?.nullable) return collection;
  // The row that is embedded beside it knows best: `vet_id` beside a `vet` who is a user.
  const embedded = stem === undefined ? undefined : row.properties.get(stem);
  const target = (embedded && targets.described(embedded)) ?? targets.named(noun);
  return target === collection ? undefined : target;
}

/** `category: 3` and `tags: [1, 2]` name rows, where `comments: 3` counts them and `category: "toys"` is a word. */
function isBareKey({ path, type, many }: Field, row: Schema): boolean {
  const schema = row.properties.get(path)?.member;
  if (!schema || Boolean(many) === (singular(path) === path)) return false;
  if (type === 'string') return schema.get('format') === 'uuid';
  return type === 'integer' && (schema.number('maximum') ?? LARGEST_SMALL_KEY) >= LARGEST_SMALL_KEY;
}

/** The field of the target that is named after the reference's own name: `username`, for `owner_username`. */
function sourceOf({ path }: Field, via: Field, { fields }: Described): Field | undefined {
  const noun = plain(nounOfReference(via));
  const rest = plain(path).startsWith(noun) ? plain(path).slice(noun.length) : '';
  return [...fields.values()].find((each) => !each.many && !each.hidden && plain(each.path) === rest);
}

function fitsInto(source: Field | undefined, { main: { row } }: Described, field: Field, { main }: Described): boolean {
  if (source?.type !== field.type) return false;
  const [own, other] = [main.row.at([field.path])?.member, row.at(source.path.split('.'))];
  const agrees = (keyword: string): boolean =>
    own?.get(keyword) === undefined || own.get(keyword) === other?.get(keyword);
  return field.type !== 'string' || TEXT_LIMITS.every(agrees);
}

import { plain, subjectOf, vocabulary } from '../../contract/infer/names.ts';
import type { ListOperation } from '../../contract/model.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { groupBy, isDefined, rankBy } from '../../query/collections.ts';
import { singular } from '../../query/words.ts';
import { kindNamed } from '../../rows/kinds.ts';
import { PERSON } from '../../rows/vocabulary/people.ts';

const PEOPLE = vocabulary('user person people member account employee');
const ROLE = /^(assign(ee|edto)|author|owner|creator|reporter|reviewer|requester|actor|manager|uploader|[a-z]+edby)$/;
/** What authors add to the name of a schema when they cut it down. */
const SHORT_FORM =
  /^(nullable|simple|simplified|minimal|mini|short|basic)+|(summary|ref|reference|mini|brief|basic|stub|dto)+$/g;

/** Finds the collection that a name or a schema stands for. Only one whose rows have a single key can be pointed at. */
export class Targets<Collection extends { name: string; main: ListOperation; hasCaller: boolean }> {
  readonly #byNoun: Map<string, { collection: Collection }[]>;
  readonly #withCaller: Collection | undefined;
  readonly #bySchema: Map<string | undefined, Collection[]>;

  constructor(collections: Collection[]) {
    const keyed = collections.filter(({ main }) => main.key.length === 1 && main.scalar === undefined);
    const topFirst = rankBy(keyed, ({ main }) => -main.path.split('{').length);
    const nouns = topFirst.flatMap((collection) =>
      [collection.name, subjectOf(collection.main.path)].map((name) => ({ collection, noun: nounOf(name) })),
    );
    this.#byNoun = groupBy(nouns, ({ noun }) => noun);
    this.#withCaller = topFirst.find(
      ({ hasCaller, main }) => hasCaller && kindNamed(nounOf(subjectOf(main.path))) === PERSON,
    );
    this.#bySchema = groupBy(topFirst, ({ main }) => main.row.name);
  }

  /** Those who sign in. */
  get people(): Collection | undefined {
    const [users, ...others] = PEOPLE.map((noun) => this.#byNoun.get(noun)?.[0]?.collection);
    return users ?? this.#withCaller ?? others.find(isDefined);
  }

  /** `project` and `labels`, or a role such as `assignee`. */
  named(name: string): Collection | undefined {
    const noun = nounOf(name);
    return this.#byNoun.get(noun)?.[0]?.collection ?? (ROLE.test(noun) ? this.people : undefined);
  }

  /** `User`, or a short form such as `UserSummary`. */
  described({ name }: Schema): Collection | undefined {
    if (name === undefined) return undefined;
    const own = this.#bySchema.get(name) ?? this.#bySchema.get(name.replace(/^nullable[-_]?/i, ''));
    return own?.[0] ?? this.#byNoun.get(nounOf(name).replace(SHORT_FORM, ''))?.[0]?.collection;
  }
}

function nounOf(name: string): string {
  return plain(singular(name));
}

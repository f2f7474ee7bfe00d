import { plain, stemOfId, wordsIn } from '../../contract/infer/names.ts';
import type { Operation } from '../../contract/model.ts';
import type { JsonObject } from '../../query/json.ts';
import type { Scalar } from '../../query/row.ts';
import type { Collection } from '../collection.ts';
import type { Embedding } from '../relations/embeddings.ts';
import { firstState } from '../writes/completion.ts';
import { firstFileIn, urlOf } from './forms.ts';

// What an action on a row does to it, as far as its verb and its body tell.

const SYNONYMS = new Map(
  Object.entries({ reopen: 'open', resume: 'activate', restore: 'undelete', enable: 'undisable' }),
);
const IRREGULAR = new Map(Object.entries({ pay: 'paid', send: 'sent', sell: 'sold', activate: 'active' }));
/** `mark-as-sold` and `set_active` name the state itself. */
const BEFORE_A_STATE = /^(mark|set|make|as)$/;

/** What the verb plainly does: `close` makes the state `closed`, and `unarchive` turns `archived` off. */
export function effectOf(verb: string, { fields }: Collection): JsonObject {
  const joined = verb.replace(/^(re|un|de)[-_]?([A-Za-z])/, (_, prefix, letter) => prefix + letter.toLowerCase());
  const [first = '', ...particles] = wordsIn(joined).filter((each) => !BEFORE_A_STATE.test(each));
  const [word, rest] = [SYNONYMS.get(first) ?? first, particles.join('')];
  const own = [...fields.values()].filter(({ path, many }) => !many && !path.includes('.'));
  const effects = own.flatMap(({ path, type, values = [] }): [string, unknown][] => {
    const state = /stat(e|us)$/i.test(path) ? stateAfter(word, rest, values) : undefined;
    if (state !== undefined) return [[path, state]];
    const flag = type === 'boolean' ? path.replace(/^is(?=[A-Z_])/, '') : '';
    if (isResultOf(flag, word, rest)) return [[path, true]];
    return /^(un|de)/.test(word) && isResultOf(flag, word.slice(2), rest) ? [[path, false]] : [];
  });
  return Object.fromEntries(effects);
}

/** Where no state is named after `unpublish`, it leads back to the first. */
function stateAfter(verb: string, rest: string, states: Scalar[]): Scalar | undefined {
  const resultOf = (word: string): Scalar | undefined => states.find((state) => isResultOf(String(state), word, rest));
  const undone = verb.startsWith('un') ? resultOf(verb.slice(2)) : undefined;
  return resultOf(verb) ?? (undone === undefined ? undefined : firstState(states.filter((state) => state !== undone)));
}

/** `rest` follows the verb, as in `check-in` and `checked_in`. */
function isResultOf(state: string, verb: string, rest: string): boolean {
  const forms = [verb, `${verb}d`, `${verb}ed`, `${verb}${verb.at(-1)}ed`, IRREGULAR.get(verb)];
  return state !== '' && forms.some((form) => form && form + rest === plain(state));
}

/** Whether a field is the thing that a verb speaks of: `photoUrl` for `photo`, and `image` for `upload-image`. */
export function isNamedBy(verb: string, field: string): boolean {
  return wordsIn(verb).some((word) => [word, `${word}url`].includes(plain(field)));
}

/** A file that is sent to `photo` is the row's photo, whatever its part is called. */
export function uploaded(body: unknown, verb: string, { fields }: Collection): JsonObject {
  const file = firstFileIn(body);
  const field = [...fields.values()].find(
    ({ path, type, many }) => type === 'string' && !many && isNamedBy(verb, path),
  );
  return file && field ? { [field.path]: urlOf(file) } : {};
}

/** `assign` with an `agent_id` makes that row the `assignee`. */
export function appointed(body: JsonObject, verb: string, collection: Collection, embeddings: Embedding[]): JsonObject {
  const references = [...collection.fields.values()].filter(({ references, many }) => references && !many);
  const pointers = [...references.map(({ path }) => path), ...embeddings.map(({ name }) => name)];
  const pointer = namedAfter(verb.replace(/^re[-_]?(?=assign)/, ''), pointers).find((name) => !name.includes('.'));
  const [key] = Object.keys(body).filter((name) => stemOfId(name) && !collection.main.row.properties.has(name));
  return pointer === undefined || key === undefined ? {} : { [pointer]: body[key] };
}

/** `unassign` empties the `assignee`, and whatever else is named after assigning and may be empty. */
export function dismissed(verb: string, { main: { row } }: Collection): JsonObject {
  const names = /^un[-_]?assign/i.test(verb) ? namedAfter('assign', [...row.properties.keys()]) : [];
  const emptied = names.flatMap((name): [string, unknown][] => {
    const schema = row.at([name]);
    if (schema?.type === 'array') return [[name, []]];
    if (schema?.nullable) return [[name, null]];
    return row.required.includes(name) ? [] : [[name, undefined]];
  });
  return Object.fromEntries(emptied);
}

function namedAfter(verb: string, names: string[]): string[] {
  return names.filter((name) => plain(name).startsWith(plain(verb).replace(/e$/, '')));
}

/** Where an action's body belongs: a payment in `payment`, and the `reason` for cancelling in `cancellation_reason`. */
export function placed(
  body: JsonObject,
  operation: Operation,
  verb: string,
  { main: { row } }: Collection,
): JsonObject {
  const sent = operation.body?.schema.name;
  const [holder] =
    [...row.properties].find(
      ([, schema]) => sent !== undefined && schema.parts.some(({ $ref }) => String($ref).endsWith(`/${sent}`)),
    ) ?? [];
  if (holder) return { [holder]: body };
  const names = namedAfter(verb, [...row.properties.keys()]);
  const placeOf = (field: string): string => names.find((name) => plain(name).endsWith(plain(field))) ?? field;
  return Object.fromEntries(Object.entries(body).map(([field, value]) => [placeOf(field), value]));
}

import { isDefined, unique } from '../../query/collections.ts';
import type { Field } from '../../query/row.ts';
import type { Assumption, XField, XSort } from '../x-list.ts';
import { fieldNamed } from './fields.ts';
import type { Candidate } from './inputs.ts';
import { byName, plain, vocabulary } from './names.ts';
import { syntaxOf } from './sort-syntax.ts';

export const SORTS = vocabulary('sort sortby orderby ordering sortfield sortkey sortcolumn sorting qs order');
const DIRECTIONS = vocabulary('direction sortdirection sortorder sortdir orderdirection orderdir dir order sort');
const KEYED_NAME = /^((?:order|sort)(?:_?by)?[.[_])([\w.]+)(\]?)$/i;
const MAX_FIELDS = 20;

export interface InferredSort {
  sort?: XSort;
  /** Names in the sort that rows spell differently. */
  aliases?: Record<string, XField>;
  assumed?: Assumption[];
  claimed: Candidate[];
  gap?: string;
}

export function inferSort(candidates: Candidate[], fields: Field[], isBesideSize: boolean): InferredSort {
  const inferred = inferSyntax(candidates, fields, isBesideSize);
  const { sort, claimed, assumed = [] } = inferred;
  const order = sort && defaultOrder(claimed, fields);
  return order ? { ...inferred, sort: { ...sort, default: order }, assumed: [...assumed, 'default-order'] } : inferred;
}

/** What the defaults of the sort's parameters spell, in whichever syntax: `-name`, `name,desc`, or `name` and `desc`. */
function defaultOrder(inputs: Candidate[], fields: Field[]): string | undefined {
  const spelt = inputs.map(({ schema }) => schema.get('default') ?? '').join(' ');
  const [, sign, name, direction] = /^([-+]?)([\w.]+?)(?:[:,._ ]+(asc|desc)\w*)?\s*$/i.exec(spelt) ?? [];
  if (!fields.some((field) => field.name === name && !field.many)) return undefined;
  return sign === '-' || direction?.toLowerCase() === 'desc' ? `-${name}` : name;
}

function inferSyntax(candidates: Candidate[], fields: Field[], isBesideSize: boolean): InferredSort {
  const spelledOut = keyedByName(candidates, fields);
  if (spelledOut) return spelledOut;
  const direction = byName(candidates.filter(isDirection), DIRECTIONS);
  const input = byName(
    candidates.filter((each) => each !== direction && !each.deprecated),
    SORTS,
  );
  if (!input) return { claimed: [direction].filter(isDefined) };
  const claimed = [input, direction, ...candidates.filter(({ name }) => name.startsWith(`${input.name}[`))].filter(
    isDefined,
  );
  const listed =
    input.schema.type === 'object'
      ? [...input.schema.properties.keys()]
      : (input.schema.member.values ?? []).map(String);
  const { isStated, ...syntax } = syntaxOf(input, direction, listed, isBesideSize);
  if (listed.length > 0 && !isStated)
    return { claimed, gap: `${input.name} lists orders, but not how to reverse one, so it is left out.` };
  const names = unique(listed.map((value) => value.replace(/^[-+]|[:,._ ](asc|desc)$/i, '')));
  const mapped = names.flatMap((name) =>
    [fieldNamed(name, fields)].filter(isDefined).map((field) => ({ name, field })),
  );
  const sort = { ...syntax, param: input.reference };
  const described = isStated ? describedFields(input, fields) : [];
  if (listed.length === 0 && described.length > 0) return { sort: { ...sort, fields: described }, claimed };
  if (listed.length === 0) return guessFields(sort, fields, claimed, isStated);
  if (mapped.length === 0 && fields.length > 0)
    return { claimed, gap: `None of the values of ${input.name} is a field of the rows, so it is left out.` };
  const aliases = Object.fromEntries(
    mapped.filter(({ name, field }) => name !== field.name).map(({ name, field }) => [name, { path: field.path }]),
  );
  const isWhole = mapped.length === names.length || fields.length === 0;
  // An order that is no field, such as `relevance`, is a valid request all the same.
  const partial = { fields: mapped.map(({ name }) => name), unknown: 'ignore' } as const;
  return { sort: isWhole ? sort : { ...sort, ...partial }, aliases, assumed: isWhole ? [] : ['unknown-sort'], claimed };
}

/** `orderby.name=desc`, `order[name]=desc`: a parameter for each field, which takes a direction. */
function keyedByName(candidates: Candidate[], fields: Field[]): InferredSort | undefined {
  const keys = candidates.flatMap((input) => {
    const [, before, name = '', after] = KEYED_NAME.exec(input.name) ?? [];
    const isKey = before && input.schema.values && isDirection(input) && fields.some((field) => field.name === name);
    return isKey ? [{ input, name, pattern: `${before}{field}${after}` }] : [];
  });
  const [first] = keys;
  // An object parameter is a sort of its own kind.
  if (!first || candidates.some(({ name }) => first.pattern.startsWith(`${name}[`))) return undefined;
  const own = keys.filter(({ pattern }) => pattern === first.pattern);
  const words = first.input.schema.values?.includes('asc') ? undefined : { asc: 'ASC', desc: 'DESC' };
  return {
    sort: { style: 'keyed', pattern: first.pattern, words, fields: own.map(({ name }) => name) },
    claimed: own.map(({ input }) => input),
  };
}

function isDirection({ schema, name, description }: Candidate): boolean {
  const values = schema.member.values?.map((value) => String(value).toLowerCase());
  if (values)
    return values.some((value) => value.startsWith('asc')) && values.some((value) => value.startsWith('desc'));
  return (
    /dir|sortorder/.test(plain(name)) ||
    name === '_order' ||
    (plain(name) === 'order' && /^[^.]*\basc\b.{1,12}\bdesc\b/i.test(description) && !/field/i.test(description))
  );
}

/** "Available sorts are `title`, `year`." */
function describedFields({ description }: Candidate, fields: Field[]): string[] {
  const [, sentence = ''] =
    /\b(?:available|allowed|valid|supported|possible|one of)\b(.*?)(?:\.\s|\.?$)/is.exec(description) ?? [];
  const quoted = Array.from(sentence.matchAll(/[`'"]-?([\w.]+)[`'"]/g), ([, name = '']) => name);
  return unique(quoted).filter((name) => fields.some((field) => field.name === name));
}

/** The mock may as well sort by anything. The checker must first see which fields a server takes. */
function guessFields(sort: XSort, fields: Field[], claimed: Candidate[], isStated: boolean): InferredSort {
  const paths = new Map(
    fields.filter(({ many }) => !many).map(({ path }) => [path.replace(/^attributes\./, ''), path]),
  );
  const names = [...paths.keys()].filter((name) => !name.includes('.'));
  const unknowns = `${isStated ? '' : 'how to write a sort, or '}which fields ${sort.param} takes`;
  const gap = `The document does not say ${unknowns}. --url finds out.`;
  if (names.length === 0) return { claimed, gap };
  const chosen = unique([...names.filter((name) => /^id$|name|title|creat|updat/i.test(name)), ...names]).slice(
    0,
    MAX_FIELDS,
  );
  const aliases = Object.fromEntries(
    chosen.filter((name) => paths.get(name) !== name).map((name) => [name, { path: paths.get(name) }]),
  );
  const assumed: Assumption[] = ['sort-fields', 'unknown-sort', ...(isStated ? [] : ['sort-syntax' as const])];
  return { sort: { ...sort, fields: chosen, unknown: 'ignore' }, aliases, assumed, claimed, gap };
}

import type { XSort } from '../x-list.ts';
import type { Candidate } from './inputs.ts';
import { plain } from './names.ts';

const SUFFIX_IN_ENUM = /\w([:,._ ])(desc)$/im;
const SUFFIX_IN_PROSE = /\w([:,_.])[([{]?(?:asc\|)?(desc)\b|["`=]\w+( )(desc)\b/i;
const MINUS_SIGN = /(^|[\s"'`=,(])-([a-z]|["'`])|minus|hyphen/im;

/** How a sort is written. `isStated` when the document shows it, or it is beyond doubt. `listed` is the input's enum. */
export function syntaxOf(
  input: Candidate,
  direction: Candidate | undefined,
  listed: string[],
  isBesideSize: boolean,
): XSort & { isStated: boolean } {
  const shown = direction ? splitSyntax(direction) : (keyedSyntax(input) ?? writtenSyntax(input, listed));
  if (shown) return { ...shown, isStated: true };
  // Only Spring Data has a list called `sort` beside `size`, and only Django REST has `ordering`.
  const isSpring = input.name === 'sort' && input.schema.type === 'array' && isBesideSize;
  const isStated = listed.length === 0 && (isSpring || input.name === 'ordering');
  if (isSpring) return { style: 'suffixed', separator: ',', isStated };
  // OData, Google and Ransack put a space before the direction.
  const isSpaced = ['orderby', 'qs'].includes(plain(input.name));
  return isSpaced ? { style: 'suffixed', separator: ' ', isStated } : { style: 'signed', isStated };
}

function splitSyntax({ schema, reference }: Candidate): XSort {
  const spellings = schema.member.values?.map(String) ?? [];
  const [asc = 'asc', desc] = ['asc', 'desc'].map((start) =>
    spellings.find((each) => each.toLowerCase().startsWith(start)),
  );
  return { style: 'split', direction: reference, words: asc === 'asc' ? undefined : { asc, desc } };
}

function keyedSyntax({ name, schema }: Candidate): XSort | undefined {
  if (schema.type !== 'object' && name !== '$sort') return undefined;
  const isNumeric = name === '$sort' || [...schema.properties.values()].some(({ values }) => values?.includes(-1));
  return { style: 'keyed', words: isNumeric ? { asc: 1, desc: -1 } : undefined };
}

function writtenSyntax({ description, schema }: Candidate, listed: string[]): XSort | undefined {
  const prose = `${description} ${schema.get('example') ?? ''} ${schema.get('default') ?? ''}`;
  const [text, pattern] = listed.length > 0 ? [listed.join('\n'), SUFFIX_IN_ENUM] : [prose, SUFFIX_IN_PROSE];
  const suffix = pattern.exec(text);
  if (!suffix) return MINUS_SIGN.test(text) ? { style: 'signed' } : undefined;
  const words = suffix.includes('DESC') ? { asc: 'ASC', desc: 'DESC' } : undefined;
  return { style: 'suffixed', separator: suffix[1] ?? suffix[3], words };
}

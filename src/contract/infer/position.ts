import type { PagingStyle } from '../../dialects/paging/types.ts';
import type { Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import { findToken, type Reports } from './envelope.ts';
import type { Candidate } from './inputs.ts';
import { byName, plain, vocabulary } from './names.ts';

const OFFSETS = vocabulary(`
  offset skip pageoffset paginationstart paginationoffset startindex startat firstresult startrow startrecord firstrow
  startposition skipcount`);
export const PAGES = vocabulary('page pagenumber pagenum pageno pagenr pageindex paginationpage currentpage');
const TOKENS = vocabulary(`
  cursor pagetoken pagecursor nexttoken nextpagetoken nextcursor startcursor continuationtoken paginationtoken
  continuation continue skiptoken pageafter aftercursor pagekey scrollid marker after next`);
const AFTER_KEY = vocabulary('startingafter');
/** These are as often times, or something else altogether. */
const VAGUE = vocabulary('after next continue');

const SAYS_OPAQUE = /\b(opaque|token|cursor)\b/i;
const SAYS_LAST_KEY = /\b(id|identifier) of the last\b|\blast[- ]seen (\w+ )?id\b/i;
const SAYS_LINK = /\blink\W+header/i;
const STAND_IN_CURSOR = '$response.body#/next_cursor';

export interface Position {
  style: PagingStyle;
  input?: Candidate;
  /** Where its next value comes from, if no name of a cursor told. */
  cursor?: string;
}

/** What positions need to know of the response. */
export interface Carrier {
  body: Schema;
  items: string[];
  isBlind: boolean;
}

/** Whether a parameter plainly asks for a later page, whatever the response looks like. */
export function hasPosition(candidates: Candidate[]): boolean {
  const names = [...OFFSETS, ...PAGES, ...TOKENS, ...AFTER_KEY].filter((name) => !VAGUE.includes(name));
  return (
    byName(
      candidates.filter(isSingle).filter((input) => !isTime(input)),
      names,
    ) !== undefined
  );
}

/** Whether the name alone says that the parameter takes the key of a row. */
export function namesAKey(name: string): boolean {
  return AFTER_KEY.includes(plain(name));
}

/** A vague name is a position where the response declares a Link header. */
export function isLinked({ success }: Operation, candidates: Candidate[]): boolean {
  return (
    [...success.headers.keys()].map(plain).includes('link') && byName(candidates, [...VAGUE, 'last']) !== undefined
  );
}

/** Some generators declare every parameter as an array. */
export function isSingle({ schema }: Candidate): boolean {
  return schema.type === 'array' ? schema.items.type === 'integer' : schema.type !== 'object';
}

export function findPosition(
  inputs: Candidate[],
  size: Candidate | undefined,
  reports: Reports,
  carrier: Carrier,
): Position | undefined {
  return (
    byToken(inputs, reports) ??
    byCount(inputs, size) ??
    byLink(inputs, reports, carrier) ??
    byUnnamedToken(inputs, carrier)
  );
}

function isTime({ schema }: Candidate): boolean {
  return String(schema.get('format')).startsWith('date');
}

/** An `offset` or a `page` may be a token that only the server can make. */
function isOpaque({ schema, description }: Candidate): boolean {
  const example = schema.get('example');
  const isText = (schema.type ?? 'string') === 'string' && !/^\d+$/.test(String(example ?? schema.get('default')));
  return (
    isText && (SAYS_OPAQUE.test(description) || schema.get('format') === 'uuid' || /^\w*\d\w*$/.test(String(example)))
  );
}

export function isCount(input: Candidate): boolean {
  const { type, values = [] } = input.schema.member;
  return type !== 'boolean' && !isTime(input) && values.every((value) => /^\d+$/.test(String(value)));
}

export function tokenAmong(inputs: Candidate[]): Candidate | undefined {
  const timeless = inputs.filter((input) => !isTime(input));
  return byName(timeless, TOKENS) ?? byName(timeless.filter(isOpaque), [...OFFSETS, ...PAGES]);
}

function byToken(inputs: Candidate[], { hasMore, cursor, next }: Reports): Position | undefined {
  const token = tokenAmong(inputs);
  const takesKey = hasMore && !cursor && !next && plain(token?.name ?? '') === 'after';
  const after = byName(inputs, AFTER_KEY) ?? (takesKey ? token : undefined);
  if (after && !cursor && SAYS_LINK.test(after.description)) return { style: 'link', input: after };
  if (after) return { style: cursor ? 'cursor' : 'after', input: after };
  if (token && next) return { style: 'link', input: token };
  const texts = inputs.filter(({ schema }) => schema.type === 'string');
  const input = token ?? byName(texts, [...PAGES, ...OFFSETS]);
  return cursor && input ? { style: 'cursor', input } : undefined;
}

function byCount(inputs: Candidate[], size: Candidate | undefined): Position | undefined {
  const counts = inputs.filter((input) => isCount(input) && !isOpaque(input));
  // `start` and `from` are as often times, so they count only as numbers beside a size.
  const numbers = counts.filter(
    ({ schema, description }) => /integer|number/.test(schema.type ?? '') && !/time|date|epoch/i.test(description),
  );
  const offset = byName(counts, OFFSETS) ?? (size && byName(numbers, ['start', 'from']));
  if (offset) return { style: 'offset', input: offset };
  const page = byName(counts, PAGES);
  return page && { style: 'page', input: page };
}

function byLink(inputs: Candidate[], { next }: Reports, { items }: Carrier): Position | undefined {
  const token = tokenAmong(inputs);
  // A bare array has nowhere but the Link header to hand out a token.
  const isPagedByHeader = items.length === 0 && /token|cursor/.test(plain(token?.name ?? ''));
  const isSaidTo = SAYS_LINK.test(token?.description ?? '');
  if (!next && !isPagedByHeader && !isSaidTo) return undefined;
  return { style: 'link', input: token ?? byName(inputs, ['last']) };
}

/** A token whose source has no telling name: a field called after it, the last row, or a body that is not described. */
function byUnnamedToken(inputs: Candidate[], { body, items, isBlind }: Carrier): Position | undefined {
  const input = tokenAmong(inputs);
  if (!input) return undefined;
  const cursor = findToken(body, input.name);
  if (cursor) return { style: 'cursor', input, cursor };
  if (SAYS_LAST_KEY.test(input.description)) return { style: 'after', input };
  const canAssume = isBlind && items.length > 0 && hasPosition([input]);
  return canAssume ? { style: 'cursor', input, cursor: STAND_IN_CURSOR } : undefined;
}

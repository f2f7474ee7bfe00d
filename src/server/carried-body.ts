import type { ListOperation } from '../contract/model.ts';
import type { RawRequest } from '../contract/wire/read.ts';
import { BadRequest, type Wire } from '../dialects/wire.ts';
import { formatJson, parseJson } from '../protocol/json.ts';

// Where the next link of a POST list is fetched with GET, the link itself has to carry the body.

const PARAMETER = '_request';

export function withCarriedBody({ paging }: ListOperation, { query, body }: Wire): Wire['query'] {
  if (!paging.follow) return query;
  const carried = Buffer.from(formatJson({ body })).toString('base64url');
  return [...query.filter(([name]) => name !== PARAMETER), [PARAMETER, carried]];
}

export function carriesBody(url: string): boolean {
  return url.includes(`&${PARAMETER}=`) || url.includes(`?${PARAMETER}=`);
}

/** @throws BadRequest */
export function readCarriedBody({ query }: RawRequest): unknown {
  try {
    const carried = query.find(([name]) => name === PARAMETER)?.[1] ?? '';
    return (parseJson(Buffer.from(carried, 'base64url').toString()) as { body?: unknown }).body;
  } catch {
    throw new BadRequest(PARAMETER, 'is not from a next link of this list');
  }
}

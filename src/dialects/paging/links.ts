import { findLink } from '../../protocol/headers.ts';
import { type Reply, readMessage, type Slot } from '../wire.ts';

/** The reports that are links, and their relations in a `Link` header. */
export const RELATIONS = {
  next: 'next',
  rest: 'next',
  previous: 'prev',
  self: 'self',
  first: 'first',
  last: 'last',
} as const;

export type LinkReport = keyof typeof RELATIONS;
export type Relation = (typeof RELATIONS)[LinkReport];

/** https://www.rfc-editor.org/rfc/rfc8288 */
export function isLinkHeader(slot: Slot): boolean {
  return slot.in === 'header' && slot.name.toLowerCase() === 'link';
}

export function readLink(reply: Reply, slot: Slot | undefined, relation: Relation): string | undefined {
  const value = readMessage(reply, slot);
  if (!slot || typeof value !== 'string' || value === '') return undefined;
  return isLinkHeader(slot) ? findLink(value, relation, ...(relation === 'prev' ? ['previous'] : [])) : value;
}

export function addLink(reply: Reply, relation: Relation, url: string): Reply {
  const links = [reply.headers.link, `<${url}>; rel="${relation}"`];
  return { ...reply, headers: { ...reply.headers, link: links.filter(Boolean).join(', ') } };
}

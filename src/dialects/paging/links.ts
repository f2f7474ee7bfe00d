import LinkHeader from 'http-link-header';
import { type Reply, readMessage, type Slot } from '../wire.ts';

export type Relation = 'next' | 'prev' | 'self';

/** https://www.rfc-editor.org/rfc/rfc8288 */
export function isLinkHeader(slot: Slot): boolean {
  return slot.in === 'header' && slot.name.toLowerCase() === 'link';
}

export function readLink(reply: Reply, slot: Slot | undefined, relation: Relation): string | undefined {
  const value = readMessage(reply, slot);
  if (!slot || typeof value !== 'string' || value === '') return undefined;
  if (!isLinkHeader(slot)) return value;
  try {
    return LinkHeader.parse(value).rel(relation)[0]?.uri;
  } catch {
    return undefined; // To a client, a header that it cannot parse offers no link.
  }
}

export function addLink(reply: Reply, relation: Relation, url: string): Reply {
  const links = [reply.headers.link, `<${url}>; rel="${relation}"`];
  return { ...reply, headers: { ...reply.headers, link: links.filter(Boolean).join(', ') } };
}

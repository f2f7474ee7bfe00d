import type { Reply } from '../../dialects/wire.ts';

export interface HttpRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
  /** A credential was left out on purpose, so a 401 says nothing about the others. */
  lacksCredential?: boolean;
}

/** A request and what came of it. The status is 0 when no response did. */
export interface Exchange extends Reply {
  request: HttpRequest;
  /** Where the response came from, after redirects. */
  url: string;
  text: string;
  /** Why there is no usable response: a timeout, a dropped connection, an oversized body, a foreign redirect. */
  trouble?: string;
  isTooLarge?: boolean;
}

export function isSamePath(url: URL | null, other: string): boolean {
  const [a, b] = [url, new URL(other)].map((each) => each?.pathname.replace(/\/$/, ''));
  return a === b;
}

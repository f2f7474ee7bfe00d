import type { Reply } from '../../dialects/wire.ts';

export interface HttpRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
  /** A credential was left out on purpose, so a 401 says nothing about the others. */
  lacksCredential?: boolean;
}

type Answered = Pick<Exchange, 'status'>;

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

export function isSuccess({ status }: Answered): boolean {
  return status >= 200 && status < 300;
}

export function isClientError({ status }: Answered): boolean {
  return status >= 400 && status < 500;
}

/** The two statuses with which servers turn down a parameter's value. */
export function isBadRequest({ status }: Answered): boolean {
  return status === 400 || status === 422;
}

export function isGone({ status }: Answered): boolean {
  return status === 404 || status === 410;
}

export function isSamePath(url: URL, other: string): boolean {
  const [a, b] = [url, new URL(other)].map((each) => each.pathname.replace(/\/$/, ''));
  return a === b;
}

/** `x-total-count` as it is usually written. */
export function headerTitle(name: string): string {
  return name.replace(/(^|-)[a-z]/g, (start) => start.toUpperCase());
}

type Fetch = (request: Request, extras?: object) => Promise<Response>;

const MAX_REDIRECTS = 20;
const HARMLESS_HEADER = /^(accept|accept-language|content-type|range)$/;

/**
 * On a redirect to another origin, `fetch` drops only Authorization and Cookie. This one drops any header that could
 * be a key. `keyHeaders` are those that the contract knows to be one.
 */
export function guardRedirects(fetch: Fetch, keyHeaders: string[]): Fetch {
  return (request, extras) => {
    const page = (globalThis as { location?: { origin: string } }).location;
    const hasKey = keyHeaders.some((name) => request.headers.has(name));
    if (request.redirect !== 'follow' || (page && !hasKey)) return fetch(request, extras);
    if (!page) return follow(fetch, new Request(request, { redirect: 'manual' }), extras);
    // A browser does not say where a redirect leads. It can only be told to stay on the page's origin, or to refuse.
    const isHome = new URL(request.url).origin === page.origin;
    return fetch(new Request(request, isHome ? { mode: 'same-origin' } : { redirect: 'error' }), extras);
  };
}

async function follow(fetch: Fetch, request: Request, extras?: object, hops = 0): Promise<Response> {
  const spare = request.body ? request.clone() : request;
  const response = await fetch(request, extras);
  const location = /^30[12378]$/.test(String(response.status)) && response.headers.get('Location');
  if (!location || hops === MAX_REDIRECTS) return response;
  await response.body?.cancel();
  return follow(fetch, await redirected(spare, new URL(location, request.url), response.status), extras, hops + 1);
}

/** https://fetch.spec.whatwg.org/#http-redirect-fetch */
async function redirected(request: Request, url: URL, status: number): Promise<Request> {
  const { method, signal } = request;
  const becomesGet = status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST';
  const isSameOrigin = url.origin === new URL(request.url).origin;
  const headers = new Headers();
  request.headers.forEach((value, name) => {
    if ((isSameOrigin || HARMLESS_HEADER.test(name)) && !(becomesGet && name.startsWith('content-')))
      headers.set(name, value);
  });
  const body = becomesGet || !request.body ? null : await request.blob();
  return new Request(url, { method: becomesGet ? 'GET' : method, headers, body, signal, redirect: 'manual' });
}

import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { isJsonType } from '../contract/media-types.ts';
import type { Operation } from '../contract/model.ts';
import type { Routes } from '../server/routes.ts';
import { CONTROL_PATH } from './control.ts';

// Which requests are the mock's, on a server that also serves a site.

/** https://fetch.spec.whatwg.org/#concept-request-destination */
const CODE = /^(script|style|json|manifest|\w*work(er|let))$/;
const PAGE = /^(document|i?frame)$/;
/** The paths of a development server's own modules, and of files. */
const SITE_PATH =
  /^\/(@|__|\.|node_modules\/)|\.([cm]?[jt]sx?|vue|svelte|s?css|html|map|ico|svg|png|jpe?g|gif|webp|woff2?)$/;

export function pathOf(url: string): string {
  return url.replace(/\?.*/s, '');
}

/** `base` is the path that the mock is mounted under, which the request's URL no longer has. */
export function isForMock(request: IncomingMessage, routes: Routes<Operation>, base: string): boolean {
  const { url = '/', method = 'GET', headers } = request;
  const path = pathOf(url);
  if (path === CONTROL_PATH || path.startsWith(`${CONTROL_PATH}/`)) return true;
  const announced = method === 'OPTIONS' ? headers['access-control-request-method'] : undefined;
  const operation = routes.match({ method: announced ?? method, path, url })?.operation;
  if (!operation) return false;
  if (method !== 'GET' && method !== 'HEAD') return true;
  // A path such as `/{owner}/{repo}` fits much of the site too.
  const fitsAnything = base === '' && operation.path.startsWith('/{');
  if (`${base}${path}` === '/' || (fitsAnything && SITE_PATH.test(path))) return false;
  if (isNavigation(headers)) return !fitsAnything && isDownload(operation);
  return !CODE.test(String(headers['sec-fetch-dest']));
}

/** Browsers name the destination only to a secure origin or to localhost. */
function isNavigation({ 'sec-fetch-dest': destination, accept = '' }: IncomingHttpHeaders): boolean {
  return destination === undefined ? accept.startsWith('text/html') : PAGE.test(String(destination));
}

/** A link to a file is followed like a link to a page. */
function isDownload({ success: { mediaTypes } }: Operation): boolean {
  return mediaTypes.length > 0 && mediaTypes.every((type) => !isJsonType(type) && !/html|\*\/\*/.test(type));
}

import { ListwrightError } from '../../contract/errors.ts';
import { inResponseBody } from '../../contract/expressions.ts';
import { contractFromDrafts, inferDrafts } from '../../contract/infer/index.ts';
import type { Contract, Draft } from '../../contract/model.ts';
import { readOperations } from '../../contract/operations.ts';
import { fingerprint, getIn, type JsonObject } from '../../query/json.ts';
import type { HttpClient } from '../http/client.ts';
import { pairsIn } from './address.ts';
import { documentOf, rowPathOf } from './document.ts';
import { exploreFilters, exploreSearch } from './filters.ts';
import { explorePaging } from './paging.ts';
import { Scout } from './scout.ts';
import { exploreSort } from './sort.ts';
import { PAGES } from './spellings.ts';
import { isSame, type View } from './view.ts';

export const MOST_REQUESTS = 120;
/** How much of the requests may be gone when each stage ends. */
const SHARES = { paging: 0.4, sort: 0.7, filters: 1 };
const UNKNOWN_NAME = 'listwright_unknown';

/** Finds out which parameters the list at `url` has. What they mean is left to inference and `learn`. */
export async function exploreList(http: HttpClient, url: URL, budget: number): Promise<Contract> {
  const scout = new Scout(http, url);
  scout.ceiling = Math.max(http.requests + 2, budget * SHARES.paging);
  const plain = await firstPage(scout);
  const control = await scout.ask([[UNKNOWN_NAME, '1']]);
  scout.ignoresUnknown = control !== undefined && isSame(control, plain);
  const paging = await explorePaging(scout, plain);
  scout.ceiling = budget * SHARES.sort;
  const first = (await scout.ask([])) ?? plain;
  const hasLookup = await servesRows(scout, first);
  const sort = await exploreSort(scout, first);
  scout.ceiling = budget * SHARES.filters;
  const filters = [...(await exploreSearch(scout, first)), ...(await exploreFilters(scout, first))];
  const parameters = [...paging.parameters, ...sort, ...filters];
  const document = documentOf({ url, first, others: paging.views, parameters, hasLookup }, http.target);
  const drafts = inferDrafts(document).filter(({ operation }) => operation.path === url.pathname);
  const contract = contractFromDrafts(document, drafts.length > 0 ? drafts : unpaged(document, first));
  const names = parameters.map(({ name }) => name).join(', ') || 'none';
  const notes = [
    `There is no document, so common parameters were tried. Found: ${names}. Any others are not checked.`,
    ...(scout.wasCutShort ? [`Not every spelling was tried, to stay within ${budget} requests.`] : []),
  ];
  return { ...contract, warnings: [...notes, ...contract.warnings] };
}

/** The list without the URL's paging and sort, or with its paging if the server insists on that. */
async function firstPage(scout: Scout): Promise<View> {
  let view = await scout.ask([]);
  if (!view) {
    for (const pair of pairsIn(scout.url, 'size')) scout.insistOn(pair);
    for (const [name, value] of pairsIn(scout.url, 'position')) scout.insistOn([name, startFor(name, value)]);
    view = await scout.ask([]);
  }
  if (view && view.rows.length > 0) return view;
  const problem = view ? 'has no rows, so nothing can be learnt from it. Add some' : 'cannot be read from its start';
  throw new ListwrightError(`The list at ${scout.url.origin}${scout.url.pathname} ${problem}.`);
}

function startFor(name: string, value: string): string {
  return PAGES.includes(name) && value !== '0' ? '1' : '0';
}

async function servesRows(scout: Scout, { key, rows: [row], ids: [id] }: View): Promise<boolean> {
  const value = String(getIn(row, [key ?? '']));
  // A key is the server's text, and must not lead to another path.
  if (!key || !/^\w+$/.test(key) || !/^[\da-z][\w-]*$/i.test(value)) return false;
  return fingerprint(getIn(await scout.read(rowPathOf(scout.url, value)), [key]) ?? null) === id;
}

/** Inference takes a GET without paging for no list, but here the user has said that it is one. */
function unpaged(document: JsonObject, { items, key }: View): Draft[] {
  return readOperations(document)
    .slice(0, 1)
    .map((operation) => ({
      operation,
      settings: { items: inResponseBody(items), key, paging: { style: 'none' }, guessed: true },
      gaps: ['No way to ask for another page was found.'],
      observations: [],
      isUntyped: false,
    }));
}

import { inResponseBody } from '../../contract/expressions.ts';
import type { Draft, ListOperation } from '../../contract/model.ts';
import { isObject } from '../../query/json.ts';
import type { Page } from '../list/page.ts';
import type { Walk } from '../list/walk.ts';
import { amend, stopAssuming } from './amend.ts';
import { isRequired, pathInBody } from './declared.ts';
import type { Lab } from './lab.ts';

const NAMES_A_COUNT = /total|count|found|hits|results|matche[sd]|num/i;
const MAX_DEPTH = 3;
const COUNTS = ['total', 'pages', 'page', 'position', 'size'] as const;

/** Of the counts in a response, the total is the one that agrees with every list that was read to its end. */
export function learnTotal(draft: Draft, { session, sample, trials }: Lab): void {
  const [first] = sample.pages;
  const isShort = ({ rows }: Walk): boolean => rows.length < first.rows.length;
  const ended = [sample, ...trials.flatMap(({ walk }) => walk ?? [])].filter((walk) => walk.complete || isShort(walk));
  const isRight = (place: string): boolean =>
    ended.every(({ pages, rows }) =>
      pages.every((page) => (page.isLater && page.rows.length === 0) || countsOf(page).get(place) === rows.length),
    );
  // The length of the first page is no total, and a table of one page cannot tell the two apart.
  const places = [...countsOf(first)]
    .filter(([, count]) => count > first.rows.length)
    .map(([place]) => place)
    .filter((place) => isDeclared(place, session.operation));
  const stated = draft.settings.paging?.reports?.total;
  const isStated = (place: string): boolean => place.toLowerCase() === String(stated).toLowerCase();
  const place = [...places.filter(isStated), ...places].find(isRight);
  if (
    place === undefined ||
    (!sample.complete && (ended.length === 0 || (stated === undefined && !/total/i.test(place))))
  )
    return;
  stopAssuming(draft, 'total');
  if (!isStated(place)) amend(draft, ['paging', 'reports', 'total'], place, `${place} counts the rows that match.`);
}

/** An envelope that several lists share may have optional counts that this one never sends. */
export function dropAbsentCounts(draft: Draft, { session, sample }: Lab): void {
  for (const report of COUNTS) {
    const place = draft.settings.paging?.reports?.[report];
    const isAbsent = sample.pages.every((page) => page.reported(report) === undefined);
    if (!isAbsent || sample.rows.length === 0 || !pathInBody(place) || isRequired(place, session.operation)) continue;
    amend(draft, ['paging', 'reports', report], undefined);
    draft.gaps.push(`No response had ${place}, which is optional. If it should come, add paging.reports.${report}.`);
  }
}

/** `x-list` may only point at what the document's response has room for. */
function isDeclared(place: string, { success: { content, headers } }: ListOperation): boolean {
  const path = pathInBody(place);
  if (path) return !content || content.schema.at(path) !== undefined;
  return headers.size === 0 || [...headers.keys()].some((name) => place.endsWith(`.${name.toLowerCase()}`));
}

function countsOf({ exchange: { body, headers } }: Page): Map<string, number> {
  const inBody = leavesOf(body, []).map(([path, value]) => [inResponseBody(path), path.at(-1) ?? '', value] as const);
  const inHeaders = Object.entries(headers).map(([name, value]) => [`$response.header.${name}`, name, value] as const);
  const counts = [...inBody, ...inHeaders].filter(
    ([, name, value]) => NAMES_A_COUNT.test(name) && /^\d+$/.test(String(value)),
  );
  return new Map(counts.map(([place, , value]) => [place, Number(value)]));
}

function leavesOf(value: unknown, path: string[]): [string[], unknown][] {
  if (!isObject(value)) return Array.isArray(value) ? [] : [[path, value]];
  return path.length < MAX_DEPTH
    ? Object.entries(value).flatMap(([name, each]) => leavesOf(each, [...path, name]))
    : [];
}

import type { Draft } from '../../contract/model.ts';
import { isSeekable } from '../../contract/traits.ts';
import { write } from '../../dialects/wire.ts';
import { LARGE_SIZE } from '../list/asks.ts';
import { haveSameKeys, Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { amend } from './amend.ts';

/** Whether the server ended the page before the rows ended. A token proves nothing, as some last pages have one too. */
async function isCutShort(session: Session, page: Page): Promise<boolean> {
  const { length } = page.rows;
  if (length === 0) return false;
  if ((page.total ?? 0) > length || page.reported('hasMore') === true) return true;
  const size = page.ask.size === undefined ? undefined : length;
  const { rows } = await session.walk({ size }, 2);
  // A table that grows has more rows a moment later, too.
  return rows.length > length && (await session.get(page.ask, { fresh: true })).rows.length === length;
}

/** Some lists come in their envelope only when a position is asked for. */
export async function firstPageOf(draft: Draft, session: Session, exchange: Page['exchange']): Promise<Page> {
  const plain = new Page(session.operation, {}, exchange);
  if (plain.isReadable || !isSeekable(session.operation)) return plain;
  const placed = await session.get({ position: { offset: 0 } });
  if (placed.isReadable)
    amend(draft, ['paging', 'position', 'always'], true, 'the envelope comes only with a position.');
  return placed;
}

/** Counting pages from the wrong number would skip or repeat one, and blame the server. */
export async function learnFirstPage(draft: Draft, session: Session, first: Page): Promise<void> {
  const { style, position } = session.operation.paging;
  const isDeclared = draft.operation.parameters.some(
    ({ name, schema }) => name === position.slot?.name && schema.get('default') !== undefined,
  );
  if (style !== 'page' || isDeclared || position.required || first.rows.length === 0) return;
  const number = (await numberOfPage(session, first)) ?? position.first;
  if (number !== position.first) amend(draft, ['paging', 'position', 'first'], number, `the first page is ${number}.`);
}

/** Whether 1 or 0 asks for mostly the same rows as no page number does. */
async function numberOfPage(session: Session, first: Page): Promise<number | undefined> {
  const { slot } = session.operation.paging.position;
  for (const number of [1, 0]) {
    const page = await session.get({ tamper: (wire) => write(wire, slot, number) });
    const shared = page.keys.filter((key) => first.keys.includes(key));
    if (shared.length > first.keys.length / 2) return number;
  }
  return undefined;
}

/** Some frameworks declare a page number on every list, also on those that they page by a cursor in the next link. */
export async function learnLinks(draft: Draft, session: Session, first: Page): Promise<void> {
  const { operation } = session;
  const { position, size, reports } = operation.paging;
  const link = session.resolveLink(first);
  if (
    !isSeekable(operation) ||
    !position.slot ||
    link === undefined ||
    new URL(link).searchParams.has(position.slot.name)
  )
    return;
  const second = await session.get({ position: { offset: size.served } });
  const followed = await session.get({ link });
  if (!haveSameKeys(second, first) || !followed.isReadable || haveSameKeys(followed, first)) return;
  // A page number that the schema has and the response leaves out belongs to the framework's other way of paging.
  const isPromised = !(['page', 'position', 'pages'] as const).some(
    (report) => reports[report] && first.count(report) === undefined,
  );
  const others = {
    ...draft.settings.paging?.reports,
    size: undefined,
    page: undefined,
    pages: undefined,
    position: undefined,
    total: first.total === undefined ? undefined : draft.settings.paging?.reports?.total,
  };
  const advice = `${position.slot.name} is ignored, and the next link works`;
  if (isPromised) draft.gaps.push(`${advice}. If that is meant, use style: link and remove the parameter.`);
  else amend(draft, ['paging'], { style: 'link', size: draft.settings.paging?.size, reports: others }, `${advice}.`);
}

/** Fills in only what the document leaves open. Where the server differs from the document, that is for `check` to say. */
export async function learnSizes(draft: Draft, session: Session, first: Page): Promise<void> {
  const { size, style } = session.operation.paging;
  if (style === 'none') return;
  const large = size.slot && size.max === undefined ? await session.get({ size: LARGE_SIZE }) : undefined;
  if (size.default === undefined) await learnDefaultSize(draft, session, first, large);
  if (large) await learnMaxSize(draft, session, large);
}

async function learnDefaultSize(draft: Draft, session: Session, first: Page, large: Page | undefined): Promise<void> {
  const { length } = first.rows;
  const usual = first.count('size') ?? length;
  // A reported size that merely equals the length of a whole, short list may be a row count.
  const isFull = async (): Promise<boolean> =>
    (large?.rows.length ?? 0) > length
      ? (await session.get(first.ask, { fresh: true })).rows.length === length
      : isCutShort(session, first);
  if (usual > length || (length > 0 && usual === length && (await isFull()))) {
    amend(draft, ['paging', 'size', 'default'], usual, `a page has ${usual} rows by default.`);
  }
}

async function learnMaxSize(draft: Draft, session: Session, large: Page): Promise<void> {
  const cap = (await isCutShort(session, large)) ? large.rows.length : reportedCap(large);
  if (cap && cap < LARGE_SIZE && (await honoursSize(session))) {
    const size = { ...draft.settings.paging?.size, max: cap, over: 'clamp' };
    amend(draft, ['paging', 'size'], size, `a size of ${LARGE_SIZE} is clamped to ${cap}.`);
  } else {
    const answer = large.isReadable ? large.describe() : large.status;
    draft.gaps.push(`No largest size was found: asking for ${LARGE_SIZE} rows got ${answer}.`);
  }
}

function reportedCap(large: Page): number | undefined {
  const reported = large.count('size');
  return reported !== undefined && reported > large.rows.length ? reported : undefined;
}

/** A server that ignores the size looks capped at its default. */
async function honoursSize(session: Session): Promise<boolean> {
  const { min } = session.operation.paging.size;
  const page = await session.get({ size: min });
  return page.rows.length === min;
}

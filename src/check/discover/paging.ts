import type { Draft } from '../../contract/infer/draft.ts';
import { write } from '../../dialects/wire.ts';
import { withIn } from '../../query/json.ts';
import type { Page } from '../page.ts';
import type { Session } from '../session.ts';

const LARGE_SIZE = 1000;

export function amend(draft: Draft, path: string[], value: unknown, observation: string): void {
  draft.settings = withIn(draft.settings, path, value) as Draft['settings'];
  draft.observations.push(observation);
}

function hasMore(page: Page): boolean {
  const isMoreReported = Boolean(page.link ?? page.cursor) || page.reported('hasMore') === true;
  return (page.total ?? 0) > page.rows.length || isMoreReported;
}

/** Counting pages from the wrong number would skip or repeat one, and blame the server. */
export async function discoverFirstPage(draft: Draft, session: Session, first: Page): Promise<void> {
  const { style, position } = session.operation.paging;
  const isDeclared = draft.operation.parameters.some(
    ({ name, schema }) => name === position.slot?.name && schema.get('default') !== undefined,
  );
  if (style !== 'page' || isDeclared || position.required || first.rows.length === 0) return;
  const isFirst = async (number: number): Promise<boolean> => {
    const page = await session.get({ tamper: (wire) => write(wire, position.slot, number) });
    return page.keys.filter((key) => first.keys.includes(key)).length * 2 > first.keys.length;
  };
  const number = (await isFirst(1)) ? 1 : (await isFirst(0)) ? 0 : position.first;
  if (number !== position.first) amend(draft, ['paging', 'position', 'first'], number, `the first page is ${number}.`);
}

/** Fills in only what the document leaves open. Where the server differs from the document, that is for `check` to say. */
export async function discoverSizes(draft: Draft, session: Session, first: Page): Promise<void> {
  const { size, style } = session.operation.paging;
  if (style === 'none') return;
  const large = size.slot && size.max === undefined ? await session.get({ size: LARGE_SIZE }) : undefined;
  const usual =
    first.count('size') ??
    (hasMore(first) || (large?.rows.length ?? 0) > first.rows.length ? first.rows.length : undefined);
  if (size.default === undefined && usual && usual >= first.rows.length && hasMoreOrReports(first, usual, large)) {
    amend(draft, ['paging', 'size', 'default'], usual, `a page has ${usual} rows by default.`);
  }
  if (!large) return;
  const max = large.isReadable && hasMore(large) ? large.rows.length : undefined;
  const reported = large.count('size');
  const cap = max ?? (reported !== undefined && reported > large.rows.length ? reported : undefined);
  // A server that ignores the size looks capped at its default.
  const isHonoured = async (): Promise<boolean> => (await session.get({ size: size.min })).rows.length === size.min;
  if (!cap || cap >= LARGE_SIZE || !(await isHonoured())) {
    draft.gaps.push(
      `No largest size was found: asking for ${LARGE_SIZE} rows got ${large.isReadable ? large.describe() : large.status}.`,
    );
    return;
  }
  amend(
    draft,
    ['paging', 'size'],
    { ...draft.settings.paging?.size, max: cap, over: 'clamp' },
    `a size of ${LARGE_SIZE} is clamped to ${cap}.`,
  );
}

/** A reported size that merely equals the length of a whole, short list may be a row count. */
function hasMoreOrReports(first: Page, usual: number, large: Page | undefined): boolean {
  return usual > first.rows.length || hasMore(first) || (large?.rows.length ?? 0) > usual;
}

import type { Page } from '../list/page.ts';
import type { Sample } from '../list/sample.ts';

/** What a parameter did to the first page. */
export type Effect = 'refused' | 'none' | 'empty' | 'some';

export function effectOf(page: Page, { pages: [plain] }: Sample): Effect {
  if (!page.isReadable) return 'refused';
  const usual = new Set(plain.keys);
  const isSame = page.keys.length === plain.keys.length && page.keys.every((key) => usual.has(key));
  if (isSame && page.total === plain.total) return 'none';
  return page.rows.length === 0 ? 'empty' : 'some';
}

import type { ListOperation } from '../../contract/model.ts';
import type { Ask, Page } from './page.ts';

/** What walks and samples need of a session. */
export interface Pager {
  readonly operation: ListOperation;
  /** Whatever the server answers. */
  get(ask: Ask): Promise<Page>;
  /** @throws Unreadable if the answer is not a page */
  page(ask: Ask): Promise<Page>;
  /** The page's next link, unless it leads off the origin under test. */
  resolveLink(page: Page): string | undefined;
}

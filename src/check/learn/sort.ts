import type { Draft, ListOperation } from '../../contract/model.ts';
import { encodeSort } from '../../dialects/sort/index.ts';
import type { SortSyntax } from '../../dialects/sort/types.ts';
import type { Direction } from '../../query/order.ts';
import { isTelling, judgeOrder, orderKeys } from '../judge/order.ts';
import type { Page } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import { amend } from './amend.ts';

const FIELDS_PER_SYNTAX = 3;
const SYNTAXES: Pick<SortSyntax, 'style' | 'separator'>[] = [
  { style: 'signed', separator: ':' },
  ...[':', ',', ' '].map((separator) => ({ style: 'suffixed' as const, separator })),
];

/** Finds the fields that a server sorts by, where the document does not list them. */
export async function discoverSort(draft: Draft, session: Session, first: Page): Promise<void> {
  const { sorting, assumed } = session.operation;
  if (!sorting.syntax || !assumed.has('sort-fields')) return;
  const effect = new Effect(session, first);
  const names = sorting.fields.map(({ name }) => name).filter((name) => effect.couldShow(name));
  const syntax = await findSyntax(effect, sorting.syntax, names, !assumed.has('sort-syntax'));
  const fields = syntax ? await effect.sortingAmong(names, syntax) : [];
  draft.gaps = draft.gaps.filter((gap) => !gap.includes(`${draft.settings.sort?.param} takes`));
  if (!syntax || fields.length === 0) {
    const reason =
      names.length > 0
        ? 'was not seen to work in both directions with any field, which may be a bug'
        : 'could not be tried on so few rows';
    draft.gaps.push(`${sorting.syntax.slot.name} ${reason}. Its fields are still guesses.`);
    return;
  }
  adoptSort(draft, sorting, syntax, fields);
}

function adoptSort(draft: Draft, sorting: ListOperation['sorting'], syntax: SortSyntax, fields: string[]): void {
  const { unknown: _, ...stated } = draft.settings.sort ?? {};
  const separator = syntax.style === 'suffixed' ? syntax.separator : undefined;
  const others = sorting.fields.map(({ name }) => name).filter((name) => !fields.includes(name));
  draft.settings = { ...draft.settings, assumed: draft.settings.assumed?.filter((each) => !each.includes('sort')) };
  amend(draft, ['sort'], { ...stated, style: syntax.style, separator, fields }, `it sorts by ${fields.join(', ')}.`);
  if (others.length > 0)
    draft.gaps.push(`No order was seen by ${others.join(', ')}. If one of them should sort, add it to sort.fields.`);
}

/** The first syntax in which some field can be made to descend. A stated one is never replaced. */
async function findSyntax(
  effect: Effect,
  guess: SortSyntax,
  names: string[],
  isStated: boolean,
): Promise<SortSyntax | undefined> {
  if (isStated) return guess;
  for (const syntax of [guess, ...SYNTAXES.map((each) => ({ ...guess, ...each }))]) {
    for (const name of names.slice(0, FIELDS_PER_SYNTAX))
      if ((await effect.orders(name, 'desc', syntax)) && (await effect.orders(name, 'asc', syntax))) return syntax;
  }
  return undefined;
}

/** Whether a sort shows in the first page. */
class Effect {
  readonly #session: Session;
  readonly #first: Page;

  constructor(session: Session, first: Page) {
    this.#session = session;
    this.#first = first;
  }

  couldShow(name: string): boolean {
    return isTelling(this.#first.rows, orderKeys(this.#session, [{ name, direction: 'asc' }]));
  }

  async sortingAmong(names: string[], syntax: SortSyntax): Promise<string[]> {
    const sorting: string[] = [];
    for (const name of names) if (await this.#sortsBy(name, syntax)) sorting.push(name);
    return sorting;
  }

  /** One direction is enough, and so is a 5xx: what does not work then is a bug for `check` to report. */
  async #sortsBy(name: string, syntax: SortSyntax): Promise<boolean> {
    const unusual = (['desc', 'asc'] as const).filter((direction) => !this.#isOrdered(this.#first, name, direction));
    for (const direction of unusual) {
      const { status } = await this.#sorted(name, direction, syntax);
      if (status >= 500 || (await this.orders(name, direction, syntax))) return true;
    }
    return false;
  }

  async orders(name: string, direction: Direction, syntax: SortSyntax): Promise<boolean> {
    const page = await this.#sorted(name, direction, syntax);
    return page.rows.length > 1 && this.#isOrdered(page, name, direction);
  }

  #sorted(name: string, direction: Direction, syntax: SortSyntax): Promise<Page> {
    const sorting = { ...this.#session.operation.sorting, syntax };
    return this.#session.get({ tamper: (wire) => encodeSort(wire, [{ name, direction }], sorting) });
  }

  #isOrdered(page: Page, name: string, direction: Direction): boolean {
    return judgeOrder(this.#session, [page], orderKeys(this.#session, [{ name, direction }])) === undefined;
  }
}

import { LRUCache } from 'lru-cache';
import { listNamed } from '../../contract/infer/references.ts';
import type { Contract, ListOperation } from '../../contract/model.ts';
import { mainListOf, rowLookupOf } from '../../contract/resources.ts';
import type { Row } from '../../query/row.ts';
import { CannotCheck } from '../judge/skip.ts';
import { assertAdmitted } from './admission.ts';
import { flagsFor } from './guesses.ts';
import { findInputs, type Inputs } from './inputs.ts';
import { Unreadable } from './page.ts';
import { type ListContext, Session } from './session.ts';

/** A list of fewer rows says little, so another parent is tried. */
const ENOUGH_ROWS = 12;
/** Sessions are kept because other lists take values from their rows. One that was let go is opened again. */
const KEPT_SESSIONS = 16;
const KEPT_CHARACTERS = 8_000_000;

type Shared = Pick<ListContext, 'http' | 'touch' | 'writers' | 'lag'>;

/** Opens a session for each operation, finding the values that it needs in the rows of the others. */
export class Sessions {
  readonly #contract: Contract;
  readonly #shared: Shared;
  readonly #opened = new LRUCache<ListOperation, Promise<Session>>({ max: KEPT_SESSIONS, maxSize: KEPT_CHARACTERS });

  readonly #avoidsOwnRows: boolean;
  #amongOthers: Sessions | undefined;

  /** `avoidsOwnRows` takes no parent from the rows that this run created, which are otherwise tried first. */
  constructor(contract: Contract, shared: Shared, avoidsOwnRows = false) {
    this.#contract = contract;
    this.#shared = shared;
    this.#avoidsOwnRows = avoidsOwnRows;
  }

  /** @throws CannotCheck when a required value cannot be found */
  open(operation: ListOperation): Promise<Session> {
    const known = this.#opened.get(operation);
    if (known) return known;
    const session = this.#open(operation).then((opened) => this.#orUnderOlderParent(opened));
    this.#opened.set(operation, session, { size: 1 });
    return session;
  }

  /** The rules are done with it. */
  release(session: Session): void {
    session.release();
    this.#weigh(session);
  }

  /** A session on the most promising values, which has sent no request of its own yet. */
  async openUnsampled(operation: ListOperation): Promise<Session> {
    const [inputs] = await this.#findInputs(operation);
    return new Session({ ...this.#shared, operation, ...inputs });
  }

  #weigh(session: Session): void {
    this.#opened.set(session.operation, Promise.resolve(session), { size: session.memory.rows.characters + 1 });
  }

  #findInputs(operation: ListOperation): ReturnType<typeof findInputs> {
    const { target } = this.#shared.http;
    const writer = this.#shared.writers?.of(operation);
    const parents = writer?.table.list.id === operation.id && !writer.obstacle ? writer.parents : [];
    return findInputs(operation, {
      contract: this.#contract,
      target,
      ownRows: (list) => this.#shared.writers?.of(list)?.rows.map(({ row }) => row) ?? [],
      writtenUnder: parents.flatMap((path) => path.slice(-1)),
      avoidsOwnRows: this.#avoidsOwnRows,
      open: (other) => this.#openReadable(other),
    });
  }

  async #open(operation: ListOperation): Promise<Session> {
    const candidates = await this.#findInputs(operation);
    const main = mainListOf(this.#contract.lists, operation.collection);
    const isPart = main && main !== operation && !main.path.includes('{') && candidates[0].scope.length > 0;
    const whole = isPart ? await this.#openReadable(main) : undefined;
    const rowLookup = rowLookupOf(this.#contract, operation);
    const rowsNamed = (noun: string): Promise<Row[]> => this.#rowsNamed(noun, operation);
    const sessionOn = (inputs: Inputs): Session => {
      const otherPaths = candidates.filter((other) => other !== inputs).map(({ base }) => base.path);
      return new Session({ ...this.#shared, operation, whole, rowLookup, otherPaths, rowsNamed, ...inputs });
    };
    const [first, ...others] = candidates;
    const session = await fullestOf(sessionOn(first), others.map(sessionOn));
    await assertTaken(session);
    return session;
  }

  /** A list that the run cannot fill is empty under the parents that it created, and may not be under the others. */
  async #orUnderOlderParent(session: Session): Promise<Session> {
    const { operation } = session;
    const { writers } = this.#shared;
    const writer = writers?.of(operation);
    const isFilled = writer !== undefined && (!writer.obstacle || writer.rows.length > 0);
    if (!writers || isFilled || this.#avoidsOwnRows || !operation.path.includes('{')) return session;
    if ((await rowCountOf(session)) >= ENOUGH_ROWS) return session;
    this.#amongOthers ??= new Sessions(this.#contract, this.#shared, true);
    const other = await this.#amongOthers.#openReadable(operation);
    return other ? fullestOf(session, [other]) : session;
  }

  async #rowsNamed(noun: string, asking: ListOperation): Promise<Row[]> {
    const list = listNamed(this.#contract.lists, noun);
    const session = list && list !== asking && !list.path.includes('{') ? await this.#openReadable(list) : undefined;
    return (await session?.sample())?.known ?? [];
  }

  async #openReadable(operation: ListOperation): Promise<Session | undefined> {
    try {
      const session = await this.open(operation);
      this.#weigh(session);
      return (await rowCountOf(session)) >= 0 ? session : undefined;
    } catch (error) {
      if (concernsOneList(error)) return undefined;
      throw error;
    }
  }
}

/** The first session that shows enough rows, or else the one that shows the most. */
async function fullestOf(first: Session, others: Session[]): Promise<Session> {
  let best = { session: first, rows: await rowCountOf(first) };
  for (const session of others) {
    if (best.rows >= ENOUGH_ROWS) break;
    const rows = await rowCountOf(session);
    if (rows > best.rows) best = { session, rows };
  }
  return best.session;
}

/** Whatever a server makes of a value that we made up is no fault of its own. */
async function assertTaken(session: Session): Promise<void> {
  const { operation, context } = session;
  const madeUp = context.guesses?.filter(({ isMadeUp }) => isMadeUp) ?? [];
  if (madeUp.length === 0) return;
  try {
    await session.sample();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (error.page.ask.before) return; // It took the value for the first page.
    if (operation.security.length > 0) assertAdmitted(operation, error.page, context.http.target);
    const names = madeUp.map(({ name }) => name).join(' and ');
    throw new CannotCheck('value', `a request with a made-up ${names} ${error.message}: pass ${flagsFor(madeUp)}`);
  }
}

/** -1 if the list cannot be read. */
async function rowCountOf(session: Session): Promise<number> {
  try {
    return (await session.sample()).rows.length;
  } catch (error) {
    if (error instanceof Unreadable || concernsOneList(error)) return -1;
    throw error;
  }
}

function concernsOneList(error: unknown): boolean {
  return error instanceof CannotCheck && !error.endsRun;
}

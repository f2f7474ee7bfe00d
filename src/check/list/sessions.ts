import type { Contract, ListOperation } from '../../contract/model.ts';
import { mainListOf } from '../../contract/resources.ts';
import { emptyWire } from '../../dialects/wire.ts';
import { Unreadable } from '../judge/outcome.ts';
import { CannotCheck } from '../judge/skip.ts';
import { findInputs, type Inputs } from './inputs.ts';
import type { ListContext } from './session.ts';
import { type Effort, Session } from './session.ts';

/** A list of fewer rows says little, so another parent is tried. */
const ENOUGH_ROWS = 12;

export interface RunContext extends Pick<ListContext, 'target' | 'http' | 'touch'> {
  contract: Contract;
  effortFor(operation: ListOperation): Effort;
}

/** Opens one session for each operation, finding the values that it needs in the rows of the others. */
export class Sessions {
  readonly #run: RunContext;
  readonly #opened = new Map<ListOperation, Promise<Session>>();

  constructor(run: RunContext) {
    this.#run = run;
  }

  /** @throws CannotCheck when a required value cannot be found */
  open(operation: ListOperation): Promise<Session> {
    const session = this.#opened.get(operation) ?? this.#open(operation);
    this.#opened.set(operation, session);
    return session;
  }

  /** A session on the most promising values, which has sent no request of its own yet. */
  async openUnsampled(operation: ListOperation): Promise<Session> {
    const [inputs = { base: emptyWire(), scope: [] }] = await this.#findInputs(operation);
    return this.#start(operation, inputs);
  }

  #findInputs(operation: ListOperation): Promise<Inputs[]> {
    return findInputs(operation, { ...this.#run, open: (other) => this.#openReadable(other) });
  }

  #start(operation: ListOperation, inputs: Inputs, whole?: Session): Session {
    const { target, http, touch, effortFor } = this.#run;
    return new Session({ operation, target, http, touch, effort: effortFor(operation), whole, ...inputs });
  }

  async #open(operation: ListOperation): Promise<Session> {
    const { contract } = this.#run;
    const candidates = await this.#findInputs(operation);
    const main = mainListOf(contract.lists, operation.collection);
    const isPart = main && main !== operation && !main.path.includes('{') && candidates[0]?.scope.length;
    const whole = isPart ? await this.#openReadable(main) : undefined;
    let best: { session: Session; rows: number } | undefined;
    for (const session of candidates.map((inputs) => this.#start(operation, inputs, whole))) {
      const rows = await rowsOf(session);
      if (!best || rows > best.rows) best = { session, rows };
      if (rows >= ENOUGH_ROWS) break;
    }
    if (!best) throw new CannotCheck('value', 'no value for its parameters was found; pass them with --param');
    return best.session;
  }

  async #openReadable(operation: ListOperation): Promise<Session | undefined> {
    try {
      const session = await this.open(operation);
      return (await rowsOf(session)) >= 0 ? session : undefined;
    } catch (error) {
      if (concernsOneList(error)) return undefined;
      throw error;
    }
  }
}

/** -1 if the list cannot be read. */
async function rowsOf(session: Session): Promise<number> {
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

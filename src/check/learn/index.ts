import { contractFromDrafts } from '../../contract/infer/index.ts';
import { candidatesOf } from '../../contract/infer/inputs.ts';
import { draftFor } from '../../contract/infer/preset.ts';
import type { Contract, Draft, ListOperation } from '../../contract/model.ts';
import { pathParameters } from '../../contract/resources.ts';
import { unique } from '../../query/collections.ts';
import type { HttpClient } from '../http/client.ts';
import { CannotCheck } from '../judge/skip.ts';
import { assertAdmitted } from '../list/admission.ts';
import { type Page, Unreadable } from '../list/page.ts';
import { Session } from '../list/session.ts';
import { Sessions } from '../list/sessions.ts';
import type { RunOptions } from '../options.ts';
import type { Writers } from '../write/writers.ts';
import { experiment } from './experiment.ts';
import { shapeOf } from './shape.ts';

const REQUESTS_PER_LIST = 300;
const REQUESTS_PER_INPUT = 20;
/** Learning gets a third of `--max-requests`. */
const BUDGET_DIVISOR = 3;

interface Aims {
  /** Also learn what only a contract that is written down needs. */
  sizes?: boolean;
  writers?: Writers;
}

export interface Discovery {
  contract: Contract;
  /** Why nothing at all could be learnt, if so. */
  obstacle?: string;
}

/** Settles what an inferred contract leaves open, by read-only experiments. A declared contract is left as it is. */
export async function learn(
  contract: Contract,
  http: HttpClient,
  options: RunOptions,
  aims: Aims = {},
): Promise<Discovery> {
  const open = contract.inferred ?? {
    document: contract.document,
    drafts: contract.lists.filter(({ assumed }) => assumed.has('envelope')).map(asDraft),
  };
  if (open.drafts.length === 0) return { contract };
  http.budget = http.counted + allowanceFor(open.drafts, http, options);
  return new Learner(contract, open, http, options, aims).run();
}

function allowanceFor(drafts: Draft[], http: HttpClient, { maxRequests }: RunOptions): number {
  if (maxRequests !== undefined) return Math.floor((maxRequests - http.counted) / BUDGET_DIVISOR);
  const inputs = drafts.flatMap(({ operation }) => candidatesOf(operation));
  return REQUESTS_PER_LIST * drafts.length + REQUESTS_PER_INPUT * inputs.length;
}

function asDraft(list: ListOperation): Draft {
  return { operation: list, settings: list.settings, gaps: [], observations: [], isUntyped: true };
}

function depthOf({ path }: ListOperation): number {
  return pathParameters(path).length;
}

class Learner {
  readonly #http: HttpClient;
  readonly #original: Contract;
  readonly #document: Contract['document'];
  readonly #drafts: Map<string, Draft>;
  readonly #options: RunOptions;
  readonly #aims: Aims;
  #refusal: string | undefined;
  #hasSeenRows = false;

  constructor(
    contract: Contract,
    { document, drafts }: NonNullable<Contract['inferred']>,
    http: HttpClient,
    options: RunOptions,
    aims: Aims,
  ) {
    this.#original = contract;
    this.#document = document;
    this.#drafts = new Map(
      drafts.map((draft) => [draft.operation.id, { ...draft, gaps: [...draft.gaps], observations: [] }]),
    );
    this.#http = http;
    this.#options = options;
    this.#aims = aims;
  }

  async run(): Promise<Discovery> {
    const depths = new Set(this.#original.lists.map(depthOf));
    // A nested list takes its path from the rows of an outer one, which must be understood first.
    for (const depth of [...depths].sort((a, b) => a - b)) await this.#visitAll(depth);
    const obstacle = this.#hasSeenRows ? undefined : (this.#http.halted ?? this.#refusal);
    const contract = this.#contract();
    const warnings = unique([...this.#original.warnings, ...contract.warnings]);
    return { contract: { ...contract, warnings, files: this.#original.files }, obstacle };
  }

  #contract(): Contract {
    return contractFromDrafts(this.#document, [...this.#drafts.values()]);
  }

  async #visitAll(depth: number): Promise<void> {
    const contract = this.#contract();
    const sessions = new Sessions(contract, { http: this.#http, writers: this.#aims.writers });
    const lists = contract.lists.filter((list) => depthOf(list) === depth && this.#isNeeded(list, contract));
    for (const list of lists) await this.#visit(list, sessions);
  }

  /** Whether the list is still a draft, and is wanted itself or for a list under it. */
  #isNeeded(list: ListOperation, { lists }: Contract): boolean {
    const { operations: wanted = [] } = this.#options;
    if (!this.#drafts.has(list.id)) return false;
    return wanted.length === 0 || lists.some(({ id, path }) => wanted.includes(id) && path.startsWith(list.path));
  }

  async #visit(list: ListOperation, sessions: Sessions): Promise<void> {
    try {
      const blind = await sessions.openUnsampled(list);
      const response = await blind.get({});
      assertAdmitted(list, response, this.#http.target);
      if (!response.succeeded || response.exchange.body === undefined)
        throw new CannotCheck('not-understood', `it answered ${response.status || 'nothing'}`);
      this.#hasSeenRows = true;
      await this.#learn(blind, response);
    } catch (error) {
      if (!(error instanceof CannotCheck || error instanceof Unreadable)) throw error;
      if (error instanceof CannotCheck && error.skip.cause === 'credentials') this.#refusal ??= error.message;
      this.#drafts
        .get(list.id)
        ?.gaps.push(`Nothing more was learnt from the server: ${this.#http.target.secrets.redact(error.message)}.`);
    }
  }

  async #learn(blind: Session, { exchange }: Page): Promise<void> {
    const { id } = blind.operation;
    const operation = this.#drafts.get(id)?.operation;
    const draft =
      operation &&
      draftFor(
        operation,
        { document: this.#document, operations: this.#original.operations },
        shapeOf(exchange, this.#http.target.secrets),
      );
    if (!draft) throw new CannotCheck('not-understood', 'its response does not look like a list');
    if (draft.isUntyped) draft.observations.push('the envelope and the fields of the rows.');
    this.#drafts.set(id, draft);
    await experiment(draft, (each) => this.#sessionFor(each, blind), {
      exchange,
      isWrittenDown: this.#aims.sizes ?? false,
    }).finally(() => {
      const { secrets } = this.#http.target;
      draft.gaps = draft.gaps.map((gap) => secrets.redact(gap));
      draft.observations = draft.observations.map((text) => secrets.redact(text));
    });
  }

  #sessionFor(draft: Draft, { context }: Session): Session {
    const operation = contractFromDrafts(this.#document, [draft]).lists.find(({ id }) => id === draft.operation.id);
    if (!operation) throw new CannotCheck('not-understood', 'its response does not look like a list');
    return new Session({ ...context, operation });
  }
}

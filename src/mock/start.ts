import type { Express } from 'express';
import { ListwrightError } from '../contract/errors.ts';
import { type ContractSource, loadContract } from '../contract/load/index.ts';
import type { Contract } from '../contract/model.ts';
import { optionsAssertion } from '../contract/validate-settings.ts';
import { createApp } from './app.ts';
import type { IgnoredParameter } from './ignored.ts';
import { listen } from './listen.ts';
import { MESSAGE_CLASSES } from './messages.ts';
import { loadScript } from './script/load.ts';
import type { MockHandlers } from './script/types.ts';

export interface MockOptions extends ContractSource {
  /** Defaults to any free port. */
  port?: number;
  /** Defaults to 127.0.0.1. */
  host?: string;
  /** Other host names under which the control API answers, such as that of a container. */
  allowedHosts?: string[];
  /** Rows in each collection. Defaults to 500. */
  rows?: number;
  /** The same seed gives the same rows. */
  seed?: number;
  /** Your own rows: a JSON, YAML or CSV file, or a folder of them. */
  data?: string;
  /** The encoding of the `data` files, such as `windows-1252`. */
  encoding?: string;
  /** The name of a bug to switch on. */
  fault?: string;
  /** Milliseconds to wait before each answer. */
  delay?: number;
  /** Plain Prism: the contract's examples, which do not page, filter or sort. */
  static?: boolean;
  /** Handlers by operation id, or the path of a module that exports them. `object` admits those with a contract's types. */
  handlers?: string | MockHandlers | object;
  /** Hears of each query parameter that the mock does not understand, once for each operation. */
  onIgnored?: (ignored: IgnoredParameter) => void;
  /** Hears why a handler failed, as the client does in a 500. What the handler threw is the `cause`. */
  onError?: (error: ListwrightError) => void;
}

const [TEXT, COUNT] = [{ type: 'string' }, { type: 'integer', minimum: 0 }];

export const OPTION_SCHEMAS: Record<keyof MockOptions, object> = {
  contract: TEXT,
  overlays: { type: 'array', items: TEXT },
  port: { ...COUNT, maximum: 65_535 },
  host: TEXT,
  allowedHosts: { type: 'array', items: TEXT },
  rows: COUNT,
  seed: COUNT,
  data: TEXT,
  encoding: TEXT,
  fault: TEXT,
  delay: COUNT,
  static: { type: 'boolean' },
  handlers: { type: ['string', 'object'] },
  onIgnored: {},
  onError: {},
};

const assertOptions = optionsAssertion('startMock', () => OPTION_SCHEMAS, ['contract']);

export interface Mock {
  url: string;
  /** What is amiss in the contract or the data, though it did not stop the mock. */
  warnings: string[];
  close(): Promise<void>;
}

/**
 * Serves a contract with rows that really page, filter and sort.
 * @example
 * const mock = await startMock({ contract: 'openapi.yaml' });
 * await fetch(`${mock.url}/assets?limit=5`);
 * await mock.close();
 */
export async function startMock(options: MockOptions): Promise<Mock> {
  assertOptions(options);
  const { app, warnings } = await prepareMock(options);
  return { ...(await listen(app, options.port, options.host, MESSAGE_CLASSES)), warnings };
}

export interface PreparedMock {
  app: Express;
  contract: Contract;
  warnings: string[];
  /** The local files that it was made from. */
  files: string[];
}

/** Everything short of listening, so that a running server can be handed a new app. */
export async function prepareMock({ data: path, encoding, handlers, ...options }: MockOptions): Promise<PreparedMock> {
  for (const hook of ['onIgnored', 'onError'] as const) {
    if (options[hook] && typeof options[hook] !== 'function') throw new ListwrightError(`${hook} must be a function.`);
  }
  const contract = await loadContract(options);
  const script = handlers === undefined ? undefined : await loadScript(handlers, contract);
  const data =
    path === undefined ? undefined : await (await import('./data/index.ts')).loadData(path, contract, { encoding });
  return {
    app: createApp(contract, { ...options, data: data?.rows, script }),
    contract,
    warnings: [...contract.warnings, ...(data?.warnings ?? [])],
    files: [...contract.files, ...(data?.files ?? []), ...(typeof handlers === 'string' ? [handlers] : [])],
  };
}

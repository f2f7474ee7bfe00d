import type { RequestListener } from 'node:http';
import { type ContractSource, loadContract } from '../contract/load/index.ts';
import type { Contract } from '../contract/model.ts';
import { optionsAssertion } from '../contract/validate-settings.ts';
import { createApp } from './app.ts';
import { listen } from './listen.ts';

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
}

const [TEXT, COUNT] = [{ type: 'string' }, { type: 'integer', minimum: 0 }];

const OPTION_SCHEMAS: Record<keyof MockOptions, object> = {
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
  return { ...(await listen(app, options.port, options.host)), warnings };
}

export interface PreparedMock {
  app: RequestListener;
  contract: Contract;
  warnings: string[];
  /** The local files that it was made from. */
  files: string[];
}

/** Everything short of listening, so that a running server can be handed a new app. */
export async function prepareMock({ data: path, encoding, ...options }: MockOptions): Promise<PreparedMock> {
  const contract = await loadContract(options);
  const data =
    path === undefined ? undefined : await (await import('./data/index.ts')).loadData(path, contract, { encoding });
  return {
    app: createApp(contract, { ...options, data: data?.rows }),
    contract,
    warnings: [...contract.warnings, ...(data?.warnings ?? [])],
    files: [...contract.files, ...(data?.files ?? [])],
  };
}

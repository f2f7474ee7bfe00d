import { type ContractSource, loadContract } from '../contract/load/index.ts';
import { createApp } from './app.ts';
import { type Listening, listen } from './listen.ts';

export interface MockOptions extends ContractSource {
  /** Defaults to any free port. */
  port?: number;
  /** Defaults to 127.0.0.1. */
  host?: string;
  /** Rows in each collection. Defaults to 500. */
  rows?: number;
  /** The same seed gives the same rows. */
  seed?: number;
  /** The name of a bug to switch on. */
  fault?: string;
}

export type Mock = Listening;

/**
 * Serves a contract with rows that really page, filter and sort.
 * @example
 * const mock = await startMock({ contract: 'openapi.yaml' });
 * await fetch(`${mock.url}/assets?limit=5`);
 * await mock.close();
 */
export async function startMock(options: MockOptions): Promise<Mock> {
  return listen(createApp(await loadContract(options), options), options.port, options.host);
}

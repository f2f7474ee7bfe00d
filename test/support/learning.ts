import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { HttpClient } from '../../src/check/http/client.ts';
import { learn } from '../../src/check/learn/index.ts';
import { bundledFile, bundledNames } from '../../src/contract/bundled.ts';
import { overlayFor } from '../../src/contract/infer/overlay.ts';
import { loadContract } from '../../src/contract/load/index.ts';
import { check } from '../../src/index.ts';
import { scratchFile } from './checks.ts';

/** A copy of a bundled contract, or of a file, as its vendor might have published it: with no `x-list`. */
export function plainDocument(contract: string): string {
  const file = bundledNames().includes(contract) ? bundledFile(`${contract}.yaml`) : contract;
  const document = JSON.stringify(parse(readFileSync(file, 'utf8')), (key, value) =>
    key === 'x-list' ? undefined : value,
  );
  return scratchFile('api.json', document);
}

/** What `init --url` would write, and a check of the server against that with `guessed` removed. */
export async function learnt({ contract, ...options }) {
  const declared = await loadContract({ contract });
  const http = new HttpClient(declared, options);
  const settled = await learn(declared, http, options, { sizes: true }).finally(() => http.close());
  const overlay = overlayFor(settled.contract);
  const overlays = [scratchFile('lists.yaml', overlay.replace(/^ *guessed: true\n/m, ''))];
  return {
    overlay,
    lists: settled.contract.lists,
    settings: settled.contract.lists[0].settings,
    strict: await check({ contract, overlays, ...options }),
  };
}

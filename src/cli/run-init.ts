import { existsSync } from 'node:fs';
import { HttpClient } from '../check/http/client.ts';
import { learn } from '../check/learn/index.ts';
import { ListwrightError } from '../contract/errors.ts';
import { missedLists } from '../contract/infer/missed.ts';
import { overlayFor } from '../contract/infer/overlay.ts';
import { loadContract } from '../contract/load/index.ts';
import { writeAll } from '../contract/load/write.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import { groupBy } from '../query/collections.ts';
import { count } from '../query/text.ts';
import { assertNotSwapped, connectionOf, type ServerFlags } from './connection.ts';

import { print, warn } from './output.ts';

export interface InitFlags extends ServerFlags {
  out: string;
  url?: string;
  overlay?: string[];
}

export async function runInit(source: string, flags: InitFlags): Promise<void> {
  if (existsSync(flags.out))
    throw new ListwrightError(`${flags.out} exists, and init never overwrites a file. Choose another --out.`);
  assertNotSwapped(source, flags.url);
  const declared = await loadContract({ contract: source, overlays: flags.overlay });
  if (!declared.inferred) throw new ListwrightError('The document already has x-list, so there is nothing to infer.');
  if (declared.lists.length === 0) {
    const problem = 'No list operation was found, so nothing was written. Describe one by hand: see docs/x-list.md.';
    throw new ListwrightError([problem, ...missedLists(declared).map(({ id, reason }) => `  ${id}: ${reason}.`)]);
  }
  const contract = flags.url ? await settle(declared, flags.url, flags) : declared;
  await writeAll(new Map([[flags.out, overlayFor(contract)]]));
  warn(contract.warnings.filter((warning) => !warning.includes('listwright init')));
  print(summary(contract, flags.out));
}

async function settle(contract: Contract, url: string, flags: InitFlags): Promise<Contract> {
  const options = { ...(await connectionOf(flags)), url };
  const http = new HttpClient(contract, options);
  const discovery = await learn(contract, http, options, { sizes: true }).finally(() => http.close());
  if (discovery.obstacle) throw new ListwrightError(`Nothing was written: ${discovery.obstacle}.`);
  return discovery.contract;
}

function summary(contract: Contract, out: string): string[] {
  const gaps = (contract.inferred?.drafts ?? []).flatMap(({ gaps: own, operation }) =>
    own.map((gap) => ({ gap, id: operation.id })),
  );
  const open = Array.from(
    groupBy(gaps, ({ gap }) => gap),
    ([gap, [first, ...others]]) => `${first?.id}${others.length > 0 ? ` and ${others.length} more` : ''}: ${gap}`,
  );
  const unsolved = [...missedLists(contract).map(({ id, reason }) => `${id}: ${reason}.`), ...open];
  return [
    `Guessed ${count(contract.lists.length, 'list operation')}:`,
    ...contract.lists.map((list) => `  ${list.method} ${list.path}: ${describe(list)}`),
    ...(unsolved.length > 0 ? ['', 'Could not work out:', ...unsolved.map((line) => `  ${line}`)] : []),
    '',
    `Wrote ${out}. Read it, then pass it to check, mock or generate with --overlay.`,
  ];
}

function describe({ paging, key, sorting, filtering }: ListOperation): string {
  const parts = [
    paging.style === 'none' ? 'not paged' : `${paging.style} paging`,
    key[0] && `key ${key[0].name}`,
    paging.reports.total && 'a total',
    sorting.syntax && count(sorting.fields.length, 'sort field'),
    filtering.options.length > 0 && count(filtering.options.length, 'filter'),
  ];
  return parts.filter(Boolean).join(', ');
}

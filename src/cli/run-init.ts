import { existsSync } from 'node:fs';
import { stringify } from 'yaml';
import { withKept } from '../check/explore/document.ts';
import { HttpClient } from '../check/http/client.ts';
import { type Discovery, learn } from '../check/learn/index.ts';
import { openContract } from '../check/open.ts';
import type { RunOptions } from '../check/options.ts';
import { ListwrightError } from '../contract/errors.ts';
import { gapsIn } from '../contract/infer/gaps.ts';
import { missedLists } from '../contract/infer/missed.ts';
import { overlayFor } from '../contract/infer/overlay.ts';
import { inferenceNotes } from '../contract/load/index.ts';
import { writeAll } from '../contract/load/write.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import { groupBy } from '../query/collections.ts';
import type { JsonObject } from '../query/json.ts';
import { count } from '../query/text.ts';
import { assertNotSwapped, connectionOf, type ServerFlags } from './connection.ts';

import { print, warn } from './output.ts';

const HEADER = `# Written by listwright init, from what one list answered. It may have more parameters and fields than these.
# While x-list says "guessed", check enforces only what any list owes.
`;

export interface InitFlags extends ServerFlags {
  out: string;
  url?: string;
  overlay?: string[];
}

export async function runInit(source: string, flags: InitFlags): Promise<void> {
  if (existsSync(flags.out))
    throw new ListwrightError(`${flags.out} exists, and init never overwrites a file. Choose another --out.`);
  assertNotSwapped(source, flags.url);
  const given = { ...(await connectionOf(flags)), contract: source, overlays: flags.overlay, url: flags.url };
  const { contract: declared, implied, isExplored } = await openContract(given);
  if (!declared.inferred) throw new ListwrightError('The document already has x-list, so there is nothing to infer.');
  if (declared.lists.length === 0) {
    const problem = 'No list operation was found, so nothing was written. Describe one by hand: see docs/x-list.md.';
    throw new ListwrightError([problem, ...missedLists(declared).map(({ id, reason }) => `  ${id}: ${reason}.`)]);
  }
  const { url, ...options } = { ...given, ...implied };
  const { contract, obstacle } = url ? await settle(declared, { ...options, url }) : { contract: declared };
  // A document's own origin is only a guess at the server, and the document alone is enough.
  if (obstacle && (flags.url || isExplored)) throw new ListwrightError(`Nothing was written: ${obstacle}.`);
  const text = isExplored
    ? wholeContract(withKept(contract.document, implied.kept ?? []), flags.out)
    : overlayFor(contract);
  await writeAll(new Map([[flags.out, text]]));
  const adviceToRunInit = inferenceNotes(declared);
  warn(contract.warnings.filter((warning) => !adviceToRunInit.includes(warning)));
  const usage = isExplored ? 'as the contract' : 'with --overlay';
  print([...summary(contract), '', `Wrote ${flags.out}. Read it, then pass it to check, mock or generate ${usage}.`]);
}

function settle(contract: Contract, options: RunOptions): Promise<Discovery> {
  const http = new HttpClient(contract, options);
  return learn(contract, http, options, { sizes: true }).finally(() => http.close());
}

function wholeContract(document: JsonObject, file: string): string {
  if (/\.json$/i.test(file)) return `${JSON.stringify(document, null, 2)}\n`;
  return HEADER + stringify(document, { aliasDuplicateObjects: false, lineWidth: 0 });
}

function summary(contract: Contract): string[] {
  const gaps = contract.lists.flatMap((list) => gapsIn(list, contract).map((gap) => ({ gap, id: list.id })));
  const open = Array.from(
    groupBy(gaps, ({ gap }) => gap),
    ([gap, [first, ...others]]) => `${first?.id}${others.length > 0 ? ` and ${others.length} more` : ''}: ${gap}`,
  );
  const unsolved = [...missedLists(contract).map(({ id, reason }) => `${id}: ${reason}.`), ...open];
  return [
    `Guessed ${count(contract.lists.length, 'list operation')}:`,
    ...contract.lists.map((list) => `  ${list.method} ${list.path}: ${describe(list)}`),
    ...(unsolved.length > 0 ? ['', 'Could not work out:', ...unsolved.map((line) => `  ${line}`)] : []),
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

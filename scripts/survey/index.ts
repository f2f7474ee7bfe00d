import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../src/contract/errors.ts';
import { loadContract } from '../../src/contract/load/index.ts';
import type { Contract, ListOperation } from '../../src/contract/model.ts';
import { startMock } from '../../src/index.ts';
import { checkOwnMock, compileErrors, LISTS_PER_DOCUMENT, ROWS } from './exercise.ts';
import { install, MAX_BYTES, PACKAGE, type Sampled, sample } from './sample.ts';

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    documents: { type: 'string', default: '100' },
    folder: { type: 'string', default: join(tmpdir(), 'listwright-survey') },
    'recognition-only': { type: 'boolean', default: false },
  },
});

const shares = new Map<string, { met: number; all: number }>();

function count(measure: string, isMet: boolean): void {
  const { met, all } = shares.get(measure) ?? { met: 0, all: 0 };
  shares.set(measure, { met: met + Number(isMet), all: all + 1 });
}

/** Counts a step as met if it neither throws nor names a problem. */
async function attempt(measure: string, name: string, step: () => Promise<string[]>): Promise<void> {
  const problems = await step().catch((error) => [messageOf(error)]);
  count(measure, problems.length === 0);
  for (const problem of problems.slice(0, 3)) console.log(`not "${measure}": ${name}: ${problem.slice(0, 300)}`);
}

function hasMeaning(name: string, { filtering, sorting, paging, settings }: ListOperation): boolean {
  const slots = [...filtering.options, sorting.syntax, paging.size, paging.position].map((each) => each?.slot?.name);
  const used = [...slots, settings.sort?.direction, settings.where?.param];
  return used.some((each) => each === name || each?.startsWith(`${name}[`));
}

function countRecognised({ name, paged }: Sampled, lists: ListOperation[]): void {
  for (const { path, others } of paged) {
    const list = lists.find((each) => each.method === 'GET' && each.path === path && each.paging.style !== 'none');
    count('paged operations recognised', list !== undefined);
    count('paged operations recognised, with rows that the document shows', list?.assumed.has('envelope') === false);
    if (!list) console.log(`missed: ${name}: GET ${path}`);
    else for (const other of others) count('other parameters given a meaning', hasMeaning(other, list));
  }
}

async function exercise(name: string, file: string, contract: Contract): Promise<void> {
  await attempt('mocks that start', name, async () => {
    const mock = await startMock({ contract: file, rows: ROWS });
    if (contract.lists.length > 0)
      await attempt('checks without a failure', name, async () => {
        const { results, lists, unchecked } = await checkOwnMock(file, contract, mock);
        for (const { operation, rows } of lists) {
          count('checked lists whose rows were read', rows > 0);
          const reason = unchecked.find((each) => each.operation === operation)?.reason;
          if (rows === 0) console.log(`no rows: ${name}: ${operation}: ${reason}`);
        }
        const failed = results.filter(({ status }) => status === 'failed');
        return failed.map(({ operation, rule, message }) => `${operation} ${rule}: ${message}`);
      });
    await mock.close();
    return [];
  });
  await attempt('generated projects that compile', name, () => compileErrors(contract));
}

function printShares(): void {
  for (const [measure, { met, all }] of shares)
    console.log(`${measure}: ${met} of ${all} (${((100 * met) / all).toFixed(1)}%)`);
}

const scratch = mkdtempSync(join(tmpdir(), 'listwright-'));
const file = join(scratch, 'openapi.json');
for (const sampled of sample(install(options.folder), options.seed, Number(options.documents))) {
  writeFileSync(file, JSON.stringify(sampled.document));
  let contract: Contract | undefined;
  await attempt('documents that load', sampled.name, async () => {
    contract = await loadContract({ contract: file });
    return [];
  });
  countRecognised(sampled, contract?.lists ?? []);
  if (contract && !options['recognition-only']) await exercise(sampled.name, file, contract);
}
rmSync(scratch, { recursive: true });
console.log(
  `\n${PACKAGE}, seed ${options.seed}, documents up to ${MAX_BYTES} bytes, ${LISTS_PER_DOCUMENT} lists of each checked`,
);
printShares();

// Measures each figure beside its peer, and prints a Markdown table. Name benchmarks to run only those.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkScale, checkTime } from './checker.ts';
import { client } from './client.ts';
import { help, init } from './commands.ts';
import { largeDocuments } from './documents.ts';
import { largeTable, millionRows, startUp, throughput } from './mock.ts';
import { soak } from './soak.ts';

const BENCHMARKS = {
  throughput,
  largeTable,
  startUp,
  largeDocuments,
  millionRows,
  soak,
  checkTime,
  checkScale,
  help,
  init,
  client,
};

const wanted = process.argv.slice(2);
const stranger = wanted.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (stranger) throw new Error(`There is no benchmark ${stranger}. Use: ${Object.keys(BENCHMARKS).join(', ')}`);

const scratch = mkdtempSync(join(tmpdir(), 'listwright-bench-'));
console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log('| what | listwright | beside |\n| --- | --- | --- |');
try {
  for (const [name, measure] of Object.entries(BENCHMARKS)) {
    for (const { what, ours, peer } of wanted.length === 0 || wanted.includes(name) ? await measure(scratch) : []) {
      console.log(`| ${what} | ${ours} | ${peer} |`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { install } from '../survey/sample.ts';
import { amount, type Figure } from './figures.ts';
import { CLI, PRISM, type Server, START_LIMIT, TooSlow, withServer } from './processes.ts';

const GITHUB = '@octokit/openapi@24.0.0';

function installGitHub(): string {
  const folder = join(tmpdir(), 'listwright-bench-documents');
  const file = join(folder, 'node_modules/@octokit/openapi/generated/api.github.com.json');
  if (!existsSync(file)) execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--prefix', folder, GITHUB]);
  return file;
}

async function firstAnswer(program: string, file: string, path: string): Promise<string> {
  const describe = async ({ startMilliseconds, peakMegabytes }: Server): Promise<string> =>
    `${amount(startMilliseconds / 1000, 's')}, ${amount(peakMegabytes(), 'MB')} at peak`;
  return withServer((port) => [program, 'mock', file, '--port', port], path, describe).catch((error: unknown) => {
    if (error instanceof TooSlow) return `no answer in ${amount(START_LIMIT / 1000, 's')}`;
    throw error;
  });
}

export async function largeDocuments(): Promise<Figure[]> {
  const stripe = join(install(join(tmpdir(), 'listwright-survey')), 'stripe.com.json');
  const documents = [
    { name: "GitHub's", file: installGitHub(), path: '/issues' },
    { name: "Stripe's", file: stripe, path: '/v1/customers' },
  ];
  const figures: Figure[] = [];
  for (const { name, file, path } of documents) {
    figures.push({
      what: `mock of ${name} document, start to the first page of \`${path}\``,
      ours: await firstAnswer(CLI, file, path),
      peer: `\`prism mock\` ${await firstAnswer(PRISM, file, path)}`,
    });
  }
  return figures;
}

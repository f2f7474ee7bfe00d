import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { amount, type Figure, inTurns, ratio } from './figures.ts';
import { CLI, runNode } from './processes.ts';

const time = async (args: string[]): Promise<number> => (await runNode(args)).milliseconds;

function beside(what: string, peerName: string, { ours, peer }: { ours: number; peer: number }): Figure[] {
  return [
    {
      what,
      ours: `${amount(ours, 'ms')} (${ratio(ours, peer)})`,
      peer: `${peerName} ${amount(peer, 'ms')}`,
    },
  ];
}

export async function help(scratch: string): Promise<Figure[]> {
  const empty = join(scratch, 'empty.js');
  writeFileSync(empty, '');
  return beside(
    '`--help`',
    'an empty `node`',
    await inTurns(21, { ours: () => time([CLI, '--help']), peer: () => time([empty]) }),
  );
}

/** The paths of the trakrf document without their `x-list`, under as many prefixes as make 10 MB of YAML. */
function largeDocument(): string {
  const source = parse(readFileSync('openapi/trakrf.yaml', 'utf8'), (key, value) =>
    key === 'x-list' || key === 'operationId' ? undefined : value,
  );
  const { paths, ...rest } = source as { paths: object };
  const block = stringify({ paths }).replace('paths:\n', '');
  const copies = Array.from({ length: Math.ceil(1e7 / block.length) }, (_, index) =>
    block.replaceAll('/api/v1/', `/api/v${index}/`),
  );
  return `${stringify(rest)}paths:\n${copies.join('')}`;
}

export async function init(scratch: string): Promise<Figure[]> {
  const [document, overlay] = [join(scratch, 'large.yaml'), join(scratch, 'overlay.yaml')];
  writeFileSync(document, largeDocument());
  const times = await inTurns(3, {
    ours: () => time([CLI, 'init', document, '--out', overlay]).finally(() => rmSync(overlay, { force: true })),
    peer: () => time(['node_modules/@redocly/cli/bin/cli.js', 'bundle', document, '-o', join(scratch, 'bundled.yaml')]),
  });
  return beside('`init` on a 10 MB document', '`redocly bundle`', times);
}

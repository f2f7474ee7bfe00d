import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ListwrightError, messageOf } from '../../contract/errors.ts';
import { formatJson, parseJson } from '../../protocol/json.ts';
import { asArray, asObject } from '../../query/json.ts';
import { isScalar, type Scalar } from '../../query/row.ts';

const DEFAULT_FOLDER = '.listwright';

/** Where a created row is: the values of its path, the last of which is its own. */
export interface Address {
  table: string;
  path: Scalar[];
}

/** What a run that did not finish left behind. */
export interface Leftover {
  rows: Address[];
  /** The tables, and the parents in them, to which a create was sent that has no known outcome. */
  doubtful: Address[];
}

type Event = 'sending' | 'created' | 'refused' | 'deleted';

/**
 * A file with a line for each write, so that a run that is killed can be cleaned up after.
 * It is written synchronously: a line is in it before the next request leaves.
 */
export class Journal {
  readonly file: string;
  readonly marker: string;

  constructor(folder = DEFAULT_FOLDER, base: string, marker: string, pid = process.pid) {
    this.file = join(folder, `${prefixFor(base)}${pid}-${marker}.jsonl`);
    this.marker = marker;
  }

  /** The journals for this server whose runs are over. */
  static abandoned(folder = DEFAULT_FOLDER, base: string, running: ReadonlySet<string>): Journal[] {
    const pattern = new RegExp(`^${prefixFor(base)}(\\d+)-(\\w+)\\.jsonl$`);
    return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
      const [, pid, marker = ''] = pattern.exec(name) ?? [];
      const isLive = Number(pid) === process.pid ? running.has(marker) : isAlive(Number(pid));
      return pid && !isLive ? new Journal(folder, base, marker, Number(pid)) : [];
    });
  }

  note(event: Event, address: Address): void {
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      appendFileSync(this.file, `${formatJson({ event, table: address.table, path: address.path })}\n`);
    } catch (error) {
      throw new ListwrightError(`Cannot write the journal ${this.file}, so no more is created: ${messageOf(error)}`);
    }
  }

  read(): Leftover {
    const lines = existsSync(this.file) ? readFileSync(this.file, 'utf8').split('\n').flatMap(parseLine) : [];
    const idOf = ({ table, path }: Address): string => formatJson([table, path]);
    const rows = new Map<string, Address>();
    for (const line of lines) {
      if (line.event === 'created') rows.set(idOf(line), line);
      if (line.event === 'deleted') rows.delete(idOf(line));
    }
    const open = lines.filter(
      ({ event }, index) => event === 'sending' && !['created', 'refused'].includes(lines[index + 1]?.event ?? ''),
    );
    return {
      rows: [...rows.values()],
      doubtful: [...new Map(open.map((line) => [idOf(line), line])).values()],
    };
  }

  discard(): void {
    rmSync(this.file, { force: true });
    const folder = dirname(this.file);
    if (folder === DEFAULT_FOLDER && existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

function prefixFor(base: string): string {
  return `journal-${createHash('sha256').update(base).digest('hex').slice(0, 12)}-`;
}

/** A kill can cut the last line short. */
function parseLine(line: string): (Address & { event: string })[] {
  try {
    const { event, table, path } = asObject(parseJson(line));
    return [{ event: String(event), table: String(table), path: asArray(path).filter(isScalar) }];
  } catch {
    return [];
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return asObject(error).code === 'EPERM';
  }
}

import { type Stats, unwatchFile, watchFile } from 'node:fs';
import { resolve } from 'node:path';

const POLL_MS = 200;
/** Lets an editor finish writing, and makes one change of several files saved together. */
const SETTLE_MS = 100;

/** Polls by name, since `fs.watch` loses a file that an editor replaces, and hears nothing on some shared mounts. */
export class Watcher {
  readonly #onChange: () => Promise<void>;
  #paths = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #running = Promise.resolve();
  #isClosed = false;

  /** Calls to `onChange` never overlap. */
  constructor(onChange: () => Promise<void>) {
    this.#onChange = onChange;
  }

  /** Takes the place of the paths watched so far. */
  watch(paths: string[]): void {
    const wanted = new Set(this.#isClosed ? [] : paths.map((path) => resolve(path)));
    for (const path of this.#paths) if (!wanted.has(path)) unwatchFile(path, this.#notice);
    for (const path of wanted) if (!this.#paths.has(path)) watchFile(path, { interval: POLL_MS }, this.#notice);
    this.#paths = wanted;
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.watch([]);
  }

  readonly #notice = (now: Stats, before: Stats): void => {
    if (now.mtimeMs === before.mtimeMs && now.ino === before.ino && now.size === before.size) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#running = this.#running.then(this.#onChange);
    }, SETTLE_MS);
  };
}

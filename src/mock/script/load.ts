import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { ListwrightError, messageOf } from '../../contract/errors.ts';
import type { Contract } from '../../contract/model.ts';
import { asObject, isObject, type JsonObject } from '../../query/json.ts';
import { noSuchOperation } from '../lookup.ts';
import type { MockHandler } from './types.ts';

export interface Script {
  handlers: ReadonlyMap<string, MockHandler>;
  /** Where in the user's module an error arose, as ` (handlers.js:12)`, if that is known. */
  placeOf(error: unknown): string;
}

interface Module {
  /** As the user wrote it. */
  path: string;
  file: string;
}

/** @throws ListwrightError */
export async function loadScript(source: string | object, contract: Contract): Promise<Script> {
  if (typeof source !== 'string') return { handlers: handlersIn(source, contract, 'handlers'), placeOf: () => '' };
  const file = await realpath(source).catch(() => {
    throw new ListwrightError(`${source}: there is no such file of handlers.`);
  });
  const module = { path: source, file };
  const exported = await importAnew(module);
  const handlers = exported.handlers ?? exported.default;
  if (!isObject(handlers)) {
    throw new ListwrightError(
      `${source}: export an object of handlers by operation id, as the default or as "handlers".`,
    );
  }
  const placeOf = (error: unknown): string => {
    const line = lineIn(String(asObject(error).stack), module);
    return line && ` (${source}${line})`;
  };
  return { handlers: handlersIn(handlers, contract, source), placeOf };
}

/** Node keeps every module that it has loaded: one kind by its URL, the other by its file. */
async function importAnew(module: Module): Promise<JsonObject> {
  delete createRequire(import.meta.url).cache[module.file];
  try {
    return await import(`${pathToFileURL(module.file)}?load=${randomUUID()}`);
  } catch (error) {
    const { code, stack } = asObject(error);
    const line =
      lineIn(String(stack), module) || (error instanceof SyntaxError ? lineIn(await checkSyntax(module), module) : '');
    const isTypeScript = code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/.test(module.file);
    const reason = isTypeScript
      ? 'this Node does not run TypeScript. Use Node 22.18 or later, set NODE_OPTIONS="--import tsx", or write JavaScript.'
      : messageOf(error).split('\n')[0];
    throw new ListwrightError(`${module.path}${line}: the handlers did not load: ${reason}`);
  }
}

/** The error of an `import()` does not say where a module's syntax is wrong. */
function checkSyntax({ file }: Module): Promise<string> {
  return new Promise((resolve) => execFile(process.execPath, ['--check', file], (_error, _out, text) => resolve(text)));
}

/** The first line of the module that a trace names, as `:12`. */
function lineIn(trace: string, { file }: Module): string {
  const tails = [pathToFileURL(file).href, file].flatMap((name) => trace.split(name).slice(1));
  return tails.map((tail) => /^(?:\?[\w=&-]*)?(:\d+)/.exec(tail)?.[1]).find(Boolean) ?? '';
}

function handlersIn(handlers: object, { operations }: Contract, place: string): Map<string, MockHandler> {
  const ids = operations.map(({ id }) => id);
  const problems = Object.entries(handlers).flatMap(([id, handler]) => {
    if (!ids.includes(id)) return [`${place}: ${noSuchOperation(id, ids)}`];
    return handler === undefined || typeof handler === 'function' ? [] : [`${place}: ${id} must be a function.`];
  });
  if (problems.length > 0) throw new ListwrightError(problems);
  const written = Object.entries(handlers).filter(([, handler]) => handler !== undefined);
  return new Map(written.map(([id, handler]) => [id, handler.bind(handlers)]));
}

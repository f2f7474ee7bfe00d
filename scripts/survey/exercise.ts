import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import type { Contract } from '../../src/contract/model.ts';
import { isInRequest } from '../../src/contract/security.ts';
import { generateFiles } from '../../src/generate/files.ts';
import { type CheckOptions, check, type Mock, type Report } from '../../src/index.ts';

export const LISTS_PER_DOCUMENT = 2;
export const ROWS = 30;

const KEY = 'survey-key-1234';
/** Inside the project, so that the generated imports resolve. */
const OUTPUT = resolve('node_modules/.cache/survey');

/** Checks the first list and the last, since neighbours tend to be alike. */
export function checkOwnMock(file: string, contract: Contract, { url }: Mock): Promise<Report> {
  const ids = contract.lists.map(({ id }) => id);
  const operations = ids.filter((_, index) => index < LISTS_PER_DOCUMENT - 1 || index === ids.length - 1);
  return check({ contract: file, url, operations, ...credentialsFor(contract) });
}

function credentialsFor({ lists }: Contract): Pick<CheckOptions, 'headers' | 'params'> {
  const [headers, params]: [Record<string, string>, Record<string, string>] = [{}, {}];
  // Some documents offer two keys as alternatives, and require both as parameters.
  const needed = lists.flatMap(({ security, parameters }) => [
    ...(security[0] ?? []),
    ...security.flat().filter(({ name }) => parameters.some((each) => each.required && each.name === name)),
  ]);
  for (const { in: place, name, prefix } of needed.filter(isInRequest)) {
    if (place === 'query') params[name] = KEY;
    else if (place === 'cookie') headers.cookie = `${name}=${KEY}`;
    else headers[name.toLowerCase()] = prefix ? `${prefix} ${prefix === 'Basic' ? btoa(`me:${KEY}`) : KEY}` : KEY;
  }
  return { headers, params };
}

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  paths: { 'listwright/server': [resolve('dist/server/index.d.ts')] },
};

/** Parses the libraries once for all documents. */
const libraries = new Map<string, ts.SourceFile | undefined>();
const plainHost = ts.createCompilerHost(OPTIONS);
const host: ts.CompilerHost = {
  ...plainHost,
  getSourceFile(name, ...rest) {
    if (resolve(name).startsWith(OUTPUT)) return plainHost.getSourceFile(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, plainHost.getSourceFile(name, ...rest));
    return libraries.get(name);
  },
};

/** What a strict `tsc` says of the client and the stubs. */
export async function compileErrors(contract: Contract): Promise<string[]> {
  const generated = [{ path: 'package.json', text: '{ "type": "module" }' }, ...(await generateFiles(contract))];
  const files = generated.map(({ path, text }) => ({ path: join(OUTPUT, path), text }));
  rmSync(OUTPUT, { recursive: true, force: true });
  for (const { path, text } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const sources = files.map(({ path }) => path).filter((path) => path.endsWith('.ts'));
  return ts.getPreEmitDiagnostics(ts.createProgram(sources, OPTIONS, host)).map(({ file, start = 0, messageText }) => {
    const place = `${file?.fileName.slice(OUTPUT.length + 1)}:${(file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1}`;
    return `${place} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
}

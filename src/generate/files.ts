import { readdirSync, readFileSync } from 'node:fs';
import type { Contract } from '../contract/model.ts';
import { clientSource, takesExpressions } from './client.ts';
import { extrasFor, hasJsonOrUpload } from './extras.ts';
import { handlersScaffold, MAIN_SCAFFOLD } from './scaffolds.ts';
import { schemaSource } from './schema-types.ts';
import { documentSource, serverSource } from './server.ts';
import { GENERATED_NOTICE } from './syntax.ts';
import { queriesSource } from './tanstack.ts';

/** The package ships these folders as source, so that they can be copied. */
const RUNTIME = ['client', 'protocol'].map((name) => new URL(`../../src/${name}/`, import.meta.url));

export type Part = 'client' | 'server';

export interface GeneratedFile {
  /** Relative to the output folder. */
  path: string;
  text: string;
  /** Written once, and then the user's own. */
  isScaffold?: boolean;
}

/** The same contract always gives the same files. */
export async function generateFiles(
  contract: Contract,
  only?: Part,
  { tanstack = false } = {},
): Promise<GeneratedFile[]> {
  const runtime = runtimeFiles(contract, tanstack).filter(
    ({ path }) => only !== 'server' || path === 'runtime/types.ts',
  );
  const client = (): GeneratedFile[] => [
    { path: 'client.ts', text: clientSource(contract) },
    ...(tanstack ? [{ path: 'queries.ts', text: queriesSource(contract) }] : []),
  ];
  const server = (): GeneratedFile[] => [
    { path: 'document.ts', text: documentSource(contract) },
    { path: 'server.ts', text: serverSource(contract) },
    { path: 'handlers.ts', text: handlersScaffold(contract), isScaffold: true },
    { path: 'main.ts', text: MAIN_SCAFFOLD, isScaffold: true },
  ];
  const schema = { path: 'schema.ts', text: await schemaSource(contract) };
  return [schema, ...runtime, ...(only === 'server' ? [] : client()), ...(only === 'client' ? [] : server())];
}

/** A copy of the runtime goes with each client, so that it depends on nothing but openapi-fetch. */
function runtimeFiles(contract: Contract, hasQueries: boolean): GeneratedFile[] {
  const imported = extrasFor(contract).map(([, file]) => `${file}.ts`);
  const unused = [
    !contract.lists.some(takesExpressions) && 'expression.ts',
    ...['forms.ts', 'links.ts', 'pin.ts'].filter((name) => !imported.includes(name)),
    !hasQueries && 'queries.ts',
    !hasJsonOrUpload(contract) && 'uploads.ts',
  ];
  return RUNTIME.flatMap((folder) => {
    const names = readdirSync(folder).filter((name) => /^[a-z]+\.ts$/.test(name) && !unused.includes(name));
    return names.sort().map((name) => {
      const source = readFileSync(new URL(name, folder), 'utf8').replaceAll('\r\n', '\n');
      const text = source.replace(/from '(?:\.|\.\.\/protocol)\/(\w+)\.ts'/g, "from './$1.js'");
      return { path: `runtime/${name}`, text: `${GENERATED_NOTICE}\n${text}` };
    });
  });
}

import type { Contract, Operation } from '../contract/model.ts';
import { docComment, propertyName, quote } from './syntax.ts';

const SCAFFOLD_NOTICE = '// This file is yours: listwright wrote it once, and will never overwrite it.';
const HAS_API_KEY = "Object.values(credentials).some((secret) => secret === process.env['API_KEY'])";

export function handlersScaffold({ operations, lists }: Contract): string {
  const listIds = new Set(lists.map(({ id }) => id));
  const members = operations.map((operation) => handlerStub(operation, listIds.has(operation.id)));
  return `${SCAFFOLD_NOTICE}
import { type Authenticate${operations.length > 0 ? ', HttpError' : ''}, type PrincipalOf } from 'listwright/server';
import type { Handlers } from './server.js';

/** Return who the caller is, or nothing for a 401. Until you write it, the one key in API_KEY gets in. */
export const authenticate = ((credentials) =>
  ${HAS_API_KEY}) satisfies Authenticate;

// A list handler gets the parsed query and returns \`{ rows }\`, with the counts that \`query.counts\` asks for.
// \`MemoryStore\` from listwright/server and \`listFromSql\` from listwright/sql do that for you.
export const handlers: Handlers<PrincipalOf<typeof authenticate>> = {
${members.join('\n')}};
`;
}

function handlerStub({ id, method, path }: Operation, isList: boolean): string {
  const parameters = isList ? '_query, _context' : '_context';
  return `${docComment(`${method} ${path}`, '  ')}  async ${propertyName(id)}(${parameters}) {
    throw new HttpError(501, ${quote(`${id} is not implemented`)});
  },
`;
}

export const MAIN_SCAFFOLD = `${SCAFFOLD_NOTICE}
import express from 'express';
import { authenticate, handlers } from './handlers.js';
import { createRouter } from './server.js';

const port = Number(process.env['PORT'] ?? 3000);

express()
  .use(createRouter(handlers, { authenticate }))
  .listen(port, '127.0.0.1', (error?: Error) => {
    if (error) throw error;
    console.log(\`Listening on http://127.0.0.1:\${port}\`);
  });
`;

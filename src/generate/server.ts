import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { operationType, rowType, typeImports } from './client.ts';
import { scalarType } from './input-types.ts';
import { docComment, GENERATED_NOTICE, literal, propertyName, quote } from './syntax.ts';

export function documentSource({ document }: Contract): string {
  return `${GENERATED_NOTICE}

/** The contract, bundled and with its overlays applied. */
export const document: Record<string, unknown> = ${literal(document)};
`;
}

export function serverSource({ operations, lists }: Contract): string {
  const members = operations.map((operation) => {
    const type = handlerType(lists.find(({ id }) => id === operation.id) ?? operation);
    const route = `${operation.method} ${operation.path}${operation.node.summary ? `: ${operation.node.summary}` : ''}`;
    return `${docComment(route, '  ')}  ${propertyName(operation.id)}?: ${type};\n`;
  });
  const code = `/** An operation without a handler answers 501. */
export interface Handlers {
${members.join('')}}

/** Express middleware for the whole contract. Mount it anywhere: other requests pass through. */
export function createRouter(handlers: Handlers, options?: RouterOptions): ReturnType<typeof serveContract> {
  return serveContract(document, handlers, options);
}
`;
  const types = {
    'listwright/server': ['ListHandler', 'OperationHandler', 'RouterOptions'],
    './runtime/types.js': ['Body', 'Params', 'Result', 'RowAt'],
    './schema.js': ['operations', 'paths'],
  };
  return `${GENERATED_NOTICE}
import { createRouter as serveContract } from 'listwright/server';
${typeImports(code, types)}import { document } from './document.js';

${code}`;
}

function handlerType(operation: Operation | ListOperation): string {
  const base = operationType(operation);
  const [kind, result] =
    'paging' in operation
      ? ['ListHandler', rowType(operation) + hiddenFields(operation)]
      : ['OperationHandler', `Result<${base}>`];
  return `${kind}<\n    ${result},\n    Params<${base}>,\n    Body<${base}>\n  >`;
}

/** A handler may return them for the cursor's sake, and the router takes them out. */
function hiddenFields({ fields }: ListOperation): string {
  const hidden = [...fields.values()].filter((field) => field.hidden);
  return hidden.length > 0
    ? ` & { ${hidden.map(({ path, type }) => `${propertyName(path)}?: ${scalarType(type)}`).join('; ')} }`
    : '';
}

export function handlersScaffold({ operations, lists }: Contract): string {
  const members = operations.map(({ id, method, path }) => {
    const parameters = lists.some((list) => list.id === id) ? '_query, _context' : '_context';
    const body = `throw new HttpError(501, ${quote(`${id} is not implemented`)});`;
    return `${docComment(`${method} ${path}`, '  ')}  async ${propertyName(id)}(${parameters}) {\n    ${body}\n  },\n`;
  });
  return `// This file is yours: listwright wrote it once, and will never overwrite it.
import { type Authenticate${operations.length > 0 ? ', HttpError' : ''} } from 'listwright/server';
import type { Handlers } from './server.js';

/** Return who the caller is, or nothing for a 401. Until you write it, the one key in API_KEY gets in. */
export const authenticate: Authenticate = (credentials) => Object.values(credentials).some((secret) => secret === process.env['API_KEY']);

// A list handler gets the parsed query and returns \`{ rows }\`, with the counts that \`query.counts\` asks for.
// \`MemoryStore\` from listwright/server and \`listFromSql\` from listwright/sql do that for you.
export const handlers: Handlers = {
${members.join('\n')}};
`;
}

export const MAIN_SCAFFOLD = `// This file is yours: listwright wrote it once, and will never overwrite it.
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

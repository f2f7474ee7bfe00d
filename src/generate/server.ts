import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { typeImports } from './imports.ts';
import { scalarType } from './input-types.ts';
import { docComment, GENERATED_NOTICE, literal, propertyName } from './syntax.ts';
import { operationType, storedRowType } from './type-names.ts';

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
      ? ['ListHandler', storedRowType(operation) + hiddenFields(operation)]
      : ['OperationHandler', `Result<${base}>`];
  return `${kind}<\n    ${result},\n    Params<${base}>,\n    Body<${base}>\n  >`;
}

/** A handler may return them for the cursor's sake, and the router takes them out. */
function hiddenFields({ fields }: ListOperation): string {
  const hidden = [...fields.values()].filter((field) => field.hidden);
  const members = hidden.map(({ path, type }) => `${propertyName(path)}?: ${scalarType(type)}`);
  return members.length > 0 ? ` & { ${members.join('; ')} }` : '';
}

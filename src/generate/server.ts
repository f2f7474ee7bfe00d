import { isJsonType } from '../contract/media-types.ts';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { isSecured } from '../contract/security.ts';
import { unique } from '../query/collections.ts';
import type { JsonObject } from '../query/json.ts';
import { isFile, multipartOf } from '../server/forms/media.ts';
import { typeImports } from './imports.ts';
import { scalarType } from './input-types.ts';
import { docComment, GENERATED_NOTICE, literal, propertyName, quote } from './syntax.ts';
import { operationType, storedRowType } from './type-names.ts';

export function documentSource({ document }: Contract): string {
  return `${GENERATED_NOTICE}

/** The contract, bundled and with its overlays applied. */
export const document: Record<string, unknown> = ${literal(document)};
`;
}

export function serverSource({ operations, lists, document }: Contract): string {
  const members = operations.map((operation) => {
    const type = handlerType(lists.find(({ id }) => id === operation.id) ?? operation, document);
    const route = `${operation.method} ${operation.path}${operation.node.summary ? `: ${operation.node.summary}` : ''}`;
    return `${docComment(route, '  ')}  ${propertyName(operation.id)}?: ${type};\n`;
  });
  const options = operations.some((each) => multipartOf(each, document))
    ? '{ ...options, uploads: options?.uploads ?? {} }'
    : 'options';
  // Without operations, a type parameter would be unused.
  const principal = operations.length > 0 ? 'Principal' : '_Principal';
  const code = `/** An operation without a handler answers 501. \`Principal\` is what \`authenticate\` returns. */
export interface Handlers<${principal} = unknown> {
${members.join('')}}

/** Express middleware for the whole contract. Mount it anywhere: other requests pass through. */
export function createRouter<Principal = unknown>(
  handlers: Handlers<Principal>,
  options?: RouterOptions<Principal>,
): ReturnType<typeof serveContract> {
  return serveContract(document, handlers, ${options});
}
`;
  const types = {
    'listwright/server': ['Bytes', 'ListHandler', 'OperationHandler', 'RouterOptions', 'WithFiles'],
    './runtime/types.js': ['Body', 'Params', 'Result', 'RowAt'],
    './schema.js': ['operations', 'paths'],
  };
  return `${GENERATED_NOTICE}
import { createRouter as serveContract } from 'listwright/server';
${typeImports(code, types)}import { document } from './document.js';

${code}`;
}

function handlerType(operation: Operation | ListOperation, document: JsonObject): string {
  const base = operationType(operation);
  const principal = isSecured(operation) ? 'Principal' : 'Principal | undefined';
  const context = [`Params<${base}>`, bodyType(operation, document), principal];
  const bytes = operation.success.mediaTypes.every((type) => isJsonType(type)) ? '' : ' | Bytes';
  const [kind, ...types] =
    'paging' in operation
      ? ['ListHandler', storedRowType(operation) + hiddenFields(operation), ...context]
      : ['OperationHandler', `Result<${base}>${bytes}`, ...context, base];
  return `${kind}<\n    ${types.join(',\n    ')}\n  >`;
}

function bodyType(operation: Operation, document: JsonObject): string {
  const base = operationType(operation);
  const form = multipartOf(operation, document);
  if (!form) return `Body<${base}>`;
  const properties = [form.schema, ...form.schema.choices].flatMap((each) => [...each.properties]);
  const files = unique(properties.filter(([, schema]) => isFile(schema)).map(([name]) => quote(name)));
  const fields = operation.body
    ? `NonNullable<${base}['requestBody']>['content'][${quote(form.mediaType)}]`
    : `Body<${base}>`;
  const upload = files.length > 0 ? `WithFiles<${fields}, ${files.join(' | ')}>` : fields;
  return operation.body ? `Body<${base}> | ${upload}` : upload;
}

/** A handler may return them for the cursor's sake, and the router takes them out. */
function hiddenFields({ fields }: ListOperation): string {
  const hidden = [...fields.values()].filter((field) => field.hidden);
  const members = hidden.map(({ path, type }) => `${propertyName(path)}?: ${scalarType(type)}`);
  return members.length > 0 ? ` & { ${members.join('; ')} }` : '';
}

import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { isSecured } from '../contract/operations.ts';
import { groupBy, unique } from '../query/collections.ts';
import { parsePointer } from '../query/json.ts';
import { inputType, operandType } from './input-types.ts';
import { listRouteOf, routeOf } from './routes.ts';
import { docComment, GENERATED_NOTICE, Identifiers, literal, propertyName, quote, union } from './syntax.ts';

const RUNTIME_TYPES = {
  'expression.js': ['Expression'],
  'list.js': ['FeedOptions'],
  'types.js': ['Failure', 'Input', 'Narrowed', 'Result', 'RowAt'],
};
const RESERVED = ['createClient', 'isApiError', 'connect', 'expressionBuilder', 'schemes', 'http', 'then'];

/** What one operation adds to the client. */
interface Piece {
  declarations: string[];
  member: string;
}

export function operationType({ id, path, method }: Operation): string {
  // openapi-typescript rewrites some characters of an id, but never those of a path.
  if (/^[A-Za-z][\w-]*$/.test(id)) return `operations[${quote(id)}]`;
  return `paths[${quote(path)}][${quote(method.toLowerCase())}]`;
}

export function rowType(list: ListOperation): string {
  return `RowAt<Result<${operationType(list)}>, ${literal(parsePointer(list.items.name))}>`;
}

/** Imports only the names that the code uses, so that it compiles under `noUnusedLocals`. */
export function typeImports(code: string, modules: Record<string, string[]>, prefix = ''): string {
  const bare = code.replace(/'(?:[^'\\\n]|\\.)*'|\/\*\*.*?\*\//g, '');
  const used = Object.entries(modules).map(([module, names]) => ({
    module,
    names: names.filter((name) => new RegExp(`(?<![\\w.])${name}\\b(?!\\??:)`).test(bare)),
  }));
  return used
    .filter(({ names }) => names.length > 0)
    .map(({ module, names }) => `import type { ${names.join(', ')} } from '${prefix}${module}';\n`)
    .join('');
}

export function clientSource(contract: Contract): string {
  const names = new Identifiers(RESERVED);
  const lists = new Map(contract.lists.map((list) => [list.id, list]));
  const pieces = contract.operations.map((operation) => pieceFor(lists.get(operation.id) ?? operation, names));
  const failures = contract.operations.map((operation) => `\n  | Failure<${operationType(operation)}>`);
  const usesExpressions = contract.lists.some(({ filtering }) => filtering.where?.style === 'expression');
  const code = `${optionsSource(contract)}
/** The body of any documented error. */
export type ErrorBody =${failures.join('') || ' unknown'};

export function isApiError(error: unknown): error is ApiError<ErrorBody> {
  return error instanceof ApiError;
}

${pieces
  .flatMap(({ declarations }) => declarations)
  .map((declaration) => `${declaration}\n\n`)
  .join('')}${docComment(`A client for ${contract.title}.`)}export function createClient(options: ClientOptions) {
  const api = connect<paths>(options, schemes);
  return {
    /** The openapi-fetch client underneath, for middleware. */
    http: api.http,
${pieces.map(({ member }) => member).join('')}  };
}
`;
  return `${GENERATED_NOTICE}
import { connect } from './runtime/connect.js';
import { ApiError } from './runtime/errors.js';
${usesExpressions ? "import { expressionBuilder } from './runtime/expression.js';\n" : ''}import type { ConnectionOptions } from './runtime/send.js';
${typeImports(code, RUNTIME_TYPES, './runtime/')}${typeImports(code, { './schema.js': ['operations', 'paths'] })}
export { ApiError, PagingError } from './runtime/errors.js';
export type { Page, Position } from './runtime/page.js';

${code}`;
}

function optionsSource({ operations }: Contract): string {
  const credentials = new Map(operations.flatMap(({ security }) => security.flat()).map((each) => [each.scheme, each]));
  const isNeeded = (scheme: string): boolean =>
    operations.every(
      (operation) =>
        isSecured(operation) && operation.security.every((way) => way.some((each) => each.scheme === scheme)),
    );
  const members = Array.from(credentials.values(), ({ scheme, in: place, name, prefix }) => {
    const how =
      prefix === 'Basic'
        ? 'Written user:password.'
        : `Sent as the ${place} ${name}${prefix ? `, after "${prefix}"` : ''}.`;
    return `${docComment(how, '    ')}    ${propertyName(scheme)}${isNeeded(scheme) ? '' : '?'}: string;\n`;
  });
  const option = `  credentials${[...credentials.keys()].some(isNeeded) ? '' : '?'}: {\n${members.join('')}  };\n`;
  const schemes = Object.fromEntries(Array.from(credentials.values(), ({ scheme, ...rest }) => [scheme, rest]));
  return `${members.length > 0 ? `export interface ClientOptions extends ConnectionOptions {\n${option}}` : 'export type ClientOptions = ConnectionOptions;'}

const schemes = ${literal(schemes, '', 26)} as const;
`;
}

function pieceFor(operation: Operation | ListOperation, names: Identifiers): Piece {
  const member = names.camel(operation.id);
  const base = operationType(operation);
  const helpers = {
    sortField: names.pascal(`${member} sort field`),
    filterFields: names.pascal(`${member} filter fields`),
  };
  const input = names.pascal(`${member} input`);
  const inputDeclaration = `export type ${input} = ${inputType(operation, base, helpers)};`;
  const lead = `${docComment(operation.node.summary, '    ')}    ${member}: `;
  if (!('paging' in operation)) {
    return {
      declarations: [inputDeclaration],
      member: `${lead}api.call<${input}, Result<${base}>>(${literal(routeOf(operation), '    ', 120)}),\n`,
    };
  }
  const row = names.pascal(`${member} row`);
  const { sorting, filtering, paging } = operation;
  const types = [input, row, `Result<${base}>`, ...(paging.style === 'feed' ? ['FeedOptions'] : [])];
  const declarations = [
    `export type ${row} = ${rowType(operation)};`,
    ...(sorting.syntax ? [`export type ${helpers.sortField} = ${union(sorting.fields.map(({ name }) => name))};`] : []),
    ...(filtering.where?.style === 'expression'
      ? builderSource(operation, helpers.filterFields, names.camel(`${member} filter`))
      : []),
    inputDeclaration,
  ];
  return {
    declarations,
    member: `${lead}api.list<${types.join(', ')}>(${literal(listRouteOf(operation), '    ', 120)}),\n`,
  };
}

function builderSource({ filtering }: ListOperation, fields: string, builder: string): string[] {
  const byField = groupBy(
    filtering.options.filter(({ slot }) => !slot),
    ({ term }) => term?.field ?? '',
  );
  const members = Array.from(byField, ([name, options]) => {
    const value = unique(options.map(operandType)).join(' | ');
    return `  ${propertyName(name)}: { operator: ${union(options.map(({ term }) => term?.operator))}; value: ${value} };\n`;
  });
  return [
    `export interface ${fields} {\n${members.join('')}}`,
    `export const ${builder} = expressionBuilder<${fields}>();`,
  ];
}

import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { groupBy, unique } from '../query/collections.ts';
import { isFileUrl, multipartOf } from '../server/forms/media.ts';
import { errorsSource } from './client-errors.ts';
import { optionsSource, takesCredentials } from './client-options.ts';
import { mentionsInt64 } from './directions.ts';
import { extrasFor, hasJsonOrUpload, takesJsonOrUpload } from './extras.ts';
import { builderOf } from './grammar.ts';
import { Identifiers } from './identifiers.ts';
import { typeImports } from './imports.ts';
import { type Helpers, inputType, operandType } from './input-types.ts';
import { backwardRouteOf, listRouteOf, routeOf } from './routes.ts';
import { docComment, GENERATED_NOTICE, literal, propertyName, union, WIDTH } from './syntax.ts';
import { operationType, rowType } from './type-names.ts';

const IMPORTABLE_TYPES = {
  './runtime/errors.js': ['Thrown'],
  './runtime/expression.js': ['Expression'],
  './runtime/list.js': ['FeedOptions'],
  './runtime/types.js': [
    'Binary',
    'Documented',
    'Exact',
    'Failure',
    'FailureAt',
    'Input',
    'Narrowed',
    'Result',
    'RowAt',
  ],
  './runtime/uploads.js': ['Upload'],
  './schema.js': ['operations', 'paths'],
};
const MEMBER_INDENT = '    ';
const RESERVED = [
  'createClient',
  'isApiError',
  'connect',
  'expressionBuilder',
  'grammarBuilder',
  'schemes',
  'http',
  'then',
];

/** What one operation adds to the client. */
interface Piece {
  declarations: string[];
  member: string;
  name: string;
  operation: Operation;
}

/** The identifiers of one operation's member and types. */
interface Names extends Helpers {
  member: string;
  input: string;
}

function piecesOf(contract: Contract): Piece[] {
  const identifiers = new Identifiers(RESERVED);
  const lists = new Map(contract.lists.map((list) => [list.id, list]));
  const isExact = mentionsInt64(contract.document);
  return contract.operations.map((operation) => {
    const list = lists.get(operation.id);
    return list ? listPiece(list, identifiers, isExact) : callPiece(operation, identifiers, isExact, contract);
  });
}

/** By operation id, what the client calls it. */
export function memberNames(contract: Contract): Map<string, string> {
  return new Map(piecesOf(contract).map(({ name, operation }) => [operation.id, name]));
}

export function clientSource(contract: Contract): string {
  const pieces = piecesOf(contract);
  const code = [
    optionsSource(contract),
    errorsSource(pieces),
    ...pieces.flatMap(({ declarations }) => declarations).map((declaration) => `${declaration}\n`),
    factorySource(contract, pieces),
  ].join('\n');
  return `${GENERATED_NOTICE}
${runtimeImports(contract)}
${typeImports(code, IMPORTABLE_TYPES)}
export { ApiError, PagingError } from './runtime/errors.js';
export type { Page, Position } from './runtime/page.js';
export { withResponse } from './runtime/response.js';
export type { CallOptions, Credential } from './runtime/send.js';

${code}`;
}

export function takesExpressions({ filtering }: ListOperation): boolean {
  return filtering.where?.style === 'expression';
}

function runtimeImports(contract: Contract): string {
  const builders = unique(contract.lists.filter(takesExpressions).map((list) => builderOf(list)[0]));
  return [
    "import { connect } from './runtime/connect.js';",
    "import { ApiError } from './runtime/errors.js';",
    ...(builders.length > 0 ? [`import { ${builders.join(', ')} } from './runtime/expression.js';`] : []),
    ...extrasFor(contract).map(([name, file]) => `import { ${name} } from './runtime/${file}.js';`),
    ...(hasJsonOrUpload(contract) ? ["import { jsonOrUpload } from './runtime/uploads.js';"] : []),
    `import type { ConnectionOptions${takesCredentials(contract) ? ', Credential' : ''} } from './runtime/send.js';`,
  ].join('\n');
}

function factorySource(contract: Contract, pieces: Piece[]): string {
  const { title } = contract;
  const extras = extrasFor(contract)
    .map(([name]) => name)
    .join(', ');
  const optionsType = takesCredentials(contract) ? 'ClientOptions<Credential>' : 'ClientOptions';
  const body = `{
  const api = connect<paths>(options, schemes${extras && `, { ${extras} }`});
  return {
    /** The openapi-fetch client underneath, for middleware. */
    http: api.http,
${pieces.map(({ member }) => member).join('')}  };
}`;
  const comment = docComment(`A client for ${title}.`);
  if (!mentionsInt64(contract.document)) {
    return `${comment}export function createClient(options: ${optionsType}) ${body}

export type Client = ReturnType<typeof createClient>;
`;
  }
  // The plain signature is the last, which is the one that `ReturnType` and `Parameters` read.
  return `function assemble<Bigints>(options: ${optionsType}) ${body}

export interface Client<Bigints = false> extends ReturnType<typeof assemble<Bigints>> {}

/** With \`bigints\`, a 64-bit integer in a result is a number or a bigint. */
export function createClient<Bigints extends boolean = false>(options: ${optionsType} & { bigints: Bigints }): Client<Bigints>;
${comment}export function createClient(options: ${optionsType}): Client;
export function createClient(options: ${optionsType}): unknown {
  return assemble(options);
}
`;
}

/** `isExact` says that the client's results depend on its `bigints`. */
function answeredType(operation: Operation, isExact: boolean): string {
  return isExact ? `Exact<${operationType(operation)}, Bigints>` : operationType(operation);
}

function callPiece(operation: Operation, identifiers: Identifiers, isExact: boolean, { document }: Contract): Piece {
  const names = claimNames(operation, identifiers);
  const route = routeOf(operation);
  const result = `${route.parseAs === 'blob' ? 'Binary' : 'Result'}<${answeredType(operation, isExact)}>`;
  const member = takesJsonOrUpload(operation)
    ? memberSource(
        operation,
        names,
        `jsonOrUpload<${uploadType(operation, document)}, ${names.input}, ${result}>`,
        route,
        'api.call, ',
      )
    : memberSource(operation, names, `api.call<${names.input}, ${result}>`, route);
  return { operation, name: names.member, declarations: [inputDeclaration(operation, names)], member };
}

function uploadType(operation: Operation, document: Contract['document']): string {
  const fields = [...(multipartOf(operation, document)?.schema.properties ?? [])];
  const urls = fields.filter(([, schema]) => isFileUrl(schema)).map(([name]) => name);
  return `Upload<${operationType(operation)}${urls.length > 0 ? `, ${union(urls)}` : ''}>`;
}

function listPiece(list: ListOperation, identifiers: Identifiers, isExact: boolean): Piece {
  const names = claimNames(list, identifiers);
  const row = identifiers.pascal(`${names.member} row`);
  const answered = answeredType(list, isExact);
  const declarations = [`export type ${row}${isExact ? '<Bigints = false>' : ''} = ${rowType(list, answered)};`];
  if (list.sorting.syntax) {
    declarations.push(`export type ${names.sortField} = ${union(list.sorting.fields.map(({ name }) => name))};`);
  }
  if (takesExpressions(list)) {
    const [maker, grammar] = builderOf(list);
    const builder = identifiers.camel(`${names.member} filter`);
    declarations.push(
      filterFieldsDeclaration(list, names),
      `export const ${builder} = ${maker}<${names.filterFields}>(${grammar});`,
    );
  }
  declarations.push(inputDeclaration(list, names));

  const types = [names.input, isExact ? `${row}<Bigints>` : row, `Result<${answered}>`];
  if (list.paging.style === 'feed') types.push('FeedOptions');
  const factory = `api.list<${types.join(', ')}>`;
  const backward = backwardRouteOf(list);
  const backwards =
    backward &&
    memberSource(list, { ...names, member: identifiers.camel(`${names.member} backwards`) }, factory, backward);
  return {
    operation: list,
    name: names.member,
    declarations,
    member: memberSource(list, names, factory, listRouteOf(list)) + (backwards ?? ''),
  };
}

function claimNames({ id }: Operation, identifiers: Identifiers): Names {
  const member = identifiers.camel(id);
  return {
    member,
    sortField: identifiers.pascal(`${member} sort field`),
    filterFields: identifiers.pascal(`${member} filter fields`),
    input: identifiers.pascal(`${member} input`),
  };
}

function memberSource({ node }: Operation, { member }: Names, factory: string, route: object, before = ''): string {
  // A lead of the whole width gives each property of the route its own line.
  const argument = literal(route, MEMBER_INDENT, WIDTH);
  return `${docComment(node.summary, MEMBER_INDENT)}${MEMBER_INDENT}${member}: ${factory}(${before}${argument}),\n`;
}

function inputDeclaration(operation: Operation | ListOperation, names: Names): string {
  return `export type ${names.input} = ${inputType(operation, operationType(operation), names)};`;
}

function filterFieldsDeclaration({ filtering }: ListOperation, { filterFields }: Names): string {
  const inExpressions = filtering.options.filter(({ slot }) => !slot);
  const byField = groupBy(inExpressions, ({ term }) => term?.field ?? '');
  const members = Array.from(byField, ([name, options]) => {
    const operator = union(options.map(({ term }) => term?.operator));
    const value = unique(options.map(operandType)).join(' | ');
    return `  ${propertyName(name)}: { operator: ${operator}; value: ${value} };\n`;
  });
  return `export interface ${filterFields} {\n${members.join('')}}`;
}

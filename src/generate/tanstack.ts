import { cached } from '../contract/cached.ts';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { SAFE_METHODS } from '../contract/reads.ts';
import { findRowOperations, listAt } from '../contract/resources.ts';
import { isSeekable } from '../contract/traits.ts';
import { unique } from '../query/collections.ts';
import { memberNames } from './client.ts';
import { mentionsInt64 } from './directions.ts';
import { GENERATED_NOTICE, literal } from './syntax.ts';

const rowOperationsOf = cached(findRowOperations);

/** TanStack Query's options for each operation of the generated client. */
export function queriesSource(contract: Contract): string {
  const names = memberNames(contract);
  const members = contract.operations.map((operation) => {
    const list = contract.lists.find(({ id }) => id === operation.id);
    const name = names.get(operation.id);
    const scope = `scope<'${name}'>(${literal(collectionOf(operation, contract))}, ${literal(operation.id)})`;
    const maker = list ? 'listOptions' : makerFor(operation);
    return { maker, line: `    ${name}: ${maker}(${scope}, client.${name}${countingOf(list)}),\n` };
  });
  const makers = unique(members.map(({ maker }) => maker)).sort();
  const signature = mentionsInt64(contract.document)
    ? '<Bigints = false>(client: Client<Bigints>)'
    : '(client: Client)';
  return `${GENERATED_NOTICE}
import type { CallName, Client, ErrorOf } from './client.js';
import { ${[...makers, 'type Scope'].join(', ')} } from './runtime/queries.js';

function scope<Name extends CallName>(collection: string, operation: string): Scope<ErrorOf<Name>> {
  return [${literal(contract.title)}, collection, operation];
}

/** Options for TanStack Query's queries, infinite queries and mutations. */
export function createQueries${signature} {
  return {
${members.map(({ line }) => line).join('')}  };
}
`;
}

function makerFor({ method }: Operation): string {
  return SAFE_METHODS.includes(method) ? 'readOptions' : 'mutationOptions';
}

function countingOf(list: ListOperation | undefined): string {
  return list && isSeekable(list) ? `, { by: '${list.paging.style}', first: ${list.paging.position.first} }` : '';
}

/** An action on a row, such as `POST /issues/{id}/close`, belongs to the nearest list above it. */
function collectionOf({ id, path }: Operation, contract: Contract): string {
  const { lists } = contract;
  const own =
    lists.find((list) => list.id === id) ??
    rowOperationsOf(contract).find(({ operation }) => operation.id === id)?.list;
  const segments = path.split('/');
  const above = segments.map((_, index) => listAt(lists, segments.slice(0, segments.length - index).join('/')));
  return (own ?? above.find(Boolean))?.collection ?? id;
}

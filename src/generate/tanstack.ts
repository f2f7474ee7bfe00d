import { cached } from '../contract/cached.ts';
import type { Contract, ListOperation, Operation } from '../contract/model.ts';
import { findRowOperations, listAt } from '../contract/resources.ts';
import { isSeekable } from '../contract/traits.ts';
import { unique } from '../query/collections.ts';
import { memberNames } from './client.ts';
import { GENERATED_NOTICE, literal } from './syntax.ts';

const rowOperationsOf = cached(findRowOperations);

/** TanStack Query's options for each operation of the generated client. */
export function queriesSource(contract: Contract): string {
  const names = memberNames(contract);
  const members = contract.operations.map((operation) => {
    const list = contract.lists.find(({ id }) => id === operation.id);
    const name = names.get(operation.id);
    const scope = `[API, ${literal(collectionOf(operation, contract))}, ${literal(operation.id)}]`;
    const maker = list ? 'listOptions' : makerFor(operation);
    return { maker, line: `    ${name}: ${maker}(${scope}, client.${name}${countingOf(list)}),\n` };
  });
  const makers = unique(members.map(({ maker }) => maker)).sort();
  return `${GENERATED_NOTICE}
import type { createClient } from './client.js';
import { ${makers.join(', ')} } from './runtime/queries.js';

const API = ${literal(contract.title)};

/** Options for TanStack Query's queries, infinite queries and mutations. */
export function createQueries(client: ReturnType<typeof createClient>) {
  return {
${members.map(({ line }) => line).join('')}  };
}
`;
}

function makerFor({ method }: Operation): string {
  return ['GET', 'HEAD', 'QUERY'].includes(method) ? 'readOptions' : 'mutationOptions';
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

import { isDefined } from '../../query/collections.ts';
import { asObject, type JsonObject, withIn } from '../../query/json.ts';
import { ContractProblems } from '../errors.ts';
import { buildContract } from '../lists/contract.ts';
import { buildList } from '../lists/list.ts';
import type { Contract, Draft, ListOperation } from '../model.ts';
import { readOperations } from '../operations.ts';
import { dereference } from '../refs.ts';
import { draftFor } from './preset.ts';
import { pruned } from './pruned.ts';
import { withReferences } from './references.ts';

export function hasXList(document: JsonObject): boolean {
  return (
    'x-list' in document || readOperations(document).some(({ node }) => 'x-list' in node && node['x-list'] !== false)
  );
}

export function inferDrafts(document: JsonObject): Draft[] {
  const operations = readOperations(document).filter(({ node }) => node['x-list'] !== false);
  return operations.map((operation) => draftFor(operation, { document, operations })).filter(isDefined);
}

/** The contract that the document would be with these drafts as `x-list`s. One that does not fit is dropped. */
export function contractFromDrafts(document: JsonObject, drafts: Draft[]): Contract {
  const declared = buildContract(document);
  const built = drafts.map((draft) => ({ draft, list: buildLeniently(document, draft) }));
  const fitting = built.flatMap(({ list }) => (typeof list === 'string' ? [] : [list]));
  const linked = fitting.map((list) => {
    const settings = withReferences(list.settings, list, fitting);
    return settings === list.settings ? list : buildList(document, list, settings);
  });
  const byId = new Map([...declared.lists, ...linked].map((list) => [list.id, list]));
  return {
    ...declared,
    document: withXLists(document, linked),
    lists: declared.operations.flatMap(({ id }) => byId.get(id) ?? []),
    warnings: built.flatMap(({ draft, list }) =>
      typeof list === 'string' ? `${draft.operation.id} looks like a list, but is left out: ${list}` : [],
    ),
    inferred: { document, drafts: drafts.filter(({ operation }) => byId.has(operation.id)) },
  };
}

function withXLists(document: JsonObject, lists: ListOperation[]): JsonObject {
  const paths = { ...asObject(document.paths) };
  for (const { path, method, settings } of lists) {
    paths[path] = withIn(dereference(document, paths[path]), [method.toLowerCase(), 'x-list'], settings);
  }
  return { ...document, paths };
}

/** A filter or sort that does not fit the document should not cost the whole list. Gives the problem if nothing fits. */
function buildLeniently(document: JsonObject, { operation, settings }: Draft): ListOperation | string {
  let problem = '';
  for (const dropped of [{}, { filters: undefined }, { filters: undefined, sort: undefined, where: undefined }]) {
    try {
      return buildList(document, operation, pruned({ ...settings, ...dropped }));
    } catch (error) {
      if (!(error instanceof ContractProblems)) throw error;
      problem = error.problems[0]?.message ?? '';
    }
  }
  return problem;
}

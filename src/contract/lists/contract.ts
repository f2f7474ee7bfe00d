import xListSchema from '../../../openapi/x-list.schema.json' with { type: 'json' };
import { unique } from '../../query/collections.ts';
import { asObject, getIn, type JsonObject, withIn } from '../../query/json.ts';
import { ContractProblems, type Problem, suggest } from '../errors.ts';
import type { Contract, ListOperation, Operation } from '../model.ts';
import { readOperations } from '../operations.ts';
import { expandPreset } from '../presets/expand.ts';
import { presetNames } from '../presets/preset.ts';
import { settingsValidator } from '../validate-settings.ts';
import type { XList } from '../x-list.ts';
import { buildErrorFormat, buildList } from './list.ts';
import { merge } from './merge.ts';
import { Scope } from './scope.ts';

const NOTHING_MARKED =
  'The document has an x-list at its root, but no operation has one. Mark each list with x-list: {}.';

const validateXList = settingsValidator(() => xListSchema, 'x-list');

/**
 * Turns a bundled OpenAPI 3 document into a contract.
 * @throws ContractProblems with the first problem of each wrong `x-list`
 */
export function buildContract(document: JsonObject): Contract {
  const operations = readOperations(document);
  const marked = operations.filter(
    (operation) => operation.node['x-list'] !== undefined && operation.node['x-list'] !== false,
  );
  const convention = document['x-list'] ?? {};
  const misspelt = [
    ...validateXList(convention, ['x-list']),
    ...marked.flatMap(({ node, nodePath }) => validateXList(node['x-list'] ?? {}, [...nodePath, 'x-list'])),
  ];
  if (misspelt.length > 0) throw new ContractProblems(misspelt);

  const lists = buildEach(marked, (operation) => buildList(document, operation, settingsOf(document, operation)));
  const collections = unique(lists.map((list) => list.collection));
  buildEach(lists, (list) => checkReferences(document, list, collections));
  return {
    title: String(getIn(document, ['info', 'title']) ?? 'API'),
    document,
    operations,
    lists,
    errors: buildErrorFormat(inherit(convention, {})),
    warnings: 'x-list' in document && marked.length === 0 ? [NOTHING_MARKED] : [],
    files: [],
  };
}

function buildEach<From extends Operation, To>(operations: From[], build: (operation: From) => To): To[] {
  const problems = new Map<string, Problem>();
  const built = operations.flatMap((operation) => {
    try {
      return [build(operation)];
    } catch (error) {
      if (!(error instanceof ContractProblems)) throw error;
      // A mistake in the convention is met once per operation, and is reported once.
      for (const problem of error.problems.filter(({ path }) => !problems.has(path.join()))) {
        problems.set(problem.path.join(), problem);
      }
      return [];
    }
  });
  if (problems.size > 0) throw new ContractProblems([...problems.values()]);
  return built;
}

/** The preset, then the convention, then the operation's own settings. */
function settingsOf(document: JsonObject, operation: Operation): XList {
  const layers = [document['x-list'] ?? {}, operation.node['x-list'] ?? {}];
  const [convention, own] = layers;
  const written = inherit(convention, own);
  const { preset } = written;
  if (preset === undefined) return written;
  if (!presetNames().includes(preset)) {
    new Scope(document, operation, written).fail(
      ['preset'],
      `there is no preset "${preset}". ${suggest(preset, presetNames())}`,
    );
  }
  return inherit(inherit(expandPreset(preset, operation, undefined, layers), convention), own);
}

/** An operation's settings over the convention's. Both have passed the JSON Schema. */
function inherit(convention: unknown, own: unknown): XList {
  const assumed = [convention, own].flatMap((settings) => (settings as XList).assumed ?? []);
  // `status:` with nothing after it is null, and where it has no inherited filter to remove, it means the defaults.
  const bare = Object.keys(asObject(getIn(own, ['filters']))).filter(
    (name) => getIn(own, ['filters', name]) === null && !getIn(convention, ['filters', name]),
  );
  const spelt = bare.reduce((settings, name) => withIn(settings, ['filters', name], {}), own);
  return { ...(merge(convention, spelt) as XList), assumed: unique(assumed) };
}

function checkReferences(document: JsonObject, list: ListOperation, collections: string[]): void {
  const scope = new Scope(document, list, list.settings);
  for (const { name, references, copies } of list.fields.values()) {
    if (references && !collections.includes(references)) {
      const fix = suggest(references, collections);
      scope.fail(['fields', name, 'references'], `no list has the collection "${references}". ${fix}`);
    }
    if (copies && !list.fields.get(copies.split('.')[0] ?? '')?.references) {
      scope.fail(
        ['fields', name, 'copies'],
        'write it as REFERENCE.FIELD, where REFERENCE is a field with references.',
      );
    }
  }
}

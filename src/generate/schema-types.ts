import openapiTS, { astToString, type OpenAPI3 } from 'openapi-typescript';
import { ListwrightError, messageOf } from '../contract/errors.ts';
import type { Contract } from '../contract/model.ts';
import { dereference, lookUpRef } from '../contract/refs.ts';
import { asObject, getIn, isObject, type JsonObject, withIn } from '../query/json.ts';
import { GENERATED_NOTICE } from './syntax.ts';
import { placeInTypes } from './type-names.ts';

export async function schemaSource(contract: Contract): Promise<string> {
  try {
    const options = { silent: true, defaultNonNullable: false, emptyObjectsUnknown: true };
    const nodes = await openapiTS(tidied(contract) as unknown as OpenAPI3, options);
    return `${GENERATED_NOTICE}\n\n${astToString(nodes)}`;
  } catch (error) {
    throw new ListwrightError(`openapi-typescript cannot make types of this document: ${messageOf(error)}`);
  }
}

/** openapi-typescript stops at flaws that the rest of listwright reads past, and makes no types for a missing response. */
function tidied({ document, operations }: Contract): JsonObject {
  const paths = operations.reduce<unknown>((all, operation) => {
    const { path, node, id } = operation;
    const [typedPath, method] = placeInTypes(operation);
    const item = dereference(document, getIn(document, ['paths', path]));
    const named = { ...node, operationId: id, responses: node.responses ?? {} };
    return withIn(withIn(all, [typedPath, 'parameters'], item.parameters), [typedPath, method], named);
  }, {});
  return asObject(withoutFlaws({ ...document, paths }, document));
}

function withoutFlaws(node: unknown, document: JsonObject): unknown {
  if (Array.isArray(node)) return node.map((each) => withoutFlaws(each, document));
  if (!isObject(node)) return node;
  if (typeof node.$ref === 'string' && lookUpRef(document, node.$ref) === undefined) return {};
  const isMistypedProse = ([name, value]: [string, unknown]): boolean =>
    ['title', 'summary'].includes(name) && (typeof value === 'number' || value === true);
  return Object.fromEntries(
    Object.entries(node)
      .filter((entry) => !isMistypedProse(entry))
      .map(([name, value]) => [name, withoutFlaws(value, document)]),
  );
}

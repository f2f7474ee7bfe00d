import openapiTS, { astToString, type OpenAPI3 } from 'openapi-typescript';
import { ListwrightError, messageOf } from '../contract/errors.ts';
import type { Contract } from '../contract/model.ts';
import { readOperations } from '../contract/operations.ts';
import { dereference } from '../contract/refs.ts';
import { getIn, type JsonObject, withIn } from '../query/json.ts';
import { Directions } from './directions.ts';
import { withoutFlaws } from './flaws.ts';
import { GENERATED_NOTICE } from './syntax.ts';
import { placeInTypes } from './type-names.ts';

export async function schemaSource(contract: Contract): Promise<string> {
  try {
    const options = { silent: true, defaultNonNullable: false, emptyObjectsUnknown: true };
    const document = tidied(contract);
    const directions = new Directions(document);
    const nodes = await openapiTS(document as unknown as OpenAPI3, { ...options, ...directions.hooks });
    return `${GENERATED_NOTICE}\n\n${astToString(directions.addTo(nodes))}`;
  } catch (error) {
    throw new ListwrightError(`openapi-typescript cannot make types of this document: ${messageOf(error)}`);
  }
}

/** openapi-typescript stops at flaws that the rest of listwright reads past, and makes no types for a missing response. */
function tidied({ document }: Contract): JsonObject {
  const paths = readOperations(document).reduce<unknown>((all, operation) => {
    const { path, node, id } = operation;
    const [typedPath, method] = placeInTypes(operation);
    const item = dereference(document, getIn(document, ['paths', path]));
    const named = { ...node, operationId: id, responses: node.responses ?? {} };
    return withIn(withIn(all, [typedPath, 'parameters'], item.parameters), [typedPath, method], named);
  }, {});
  return withoutFlaws({ ...document, paths }, document);
}

import { asArray, asObject, getIn, type JsonObject } from '../../query/json.ts';
import { ListwrightError, messageOf } from '../errors.ts';
import { walk } from './walk.ts';

const LENIENT = { patch: true, warnOnly: true, anchors: true, resolve: false, refSiblings: 'preserve' };

/** Turns a bundled Swagger 2.0 document into OpenAPI 3.0. Extensions are kept. */
export async function convertSwagger(swagger: JsonObject, name: string): Promise<JsonObject> {
  const { default: converter } = await import('swagger2openapi');
  // Without a media type the converter writes */*, and a response would not count as JSON.
  const source: JsonObject = { paths: {}, ...swagger };
  for (const key of ['produces', 'consumes']) {
    if (asArray(source[key]).length === 0) source[key] = ['application/json'];
  }
  try {
    const { openapi } = await converter.convertObj(source as never, { ...LENIENT });
    return restoreSettings(swagger, asObject(openapi));
  } catch (error) {
    throw new ListwrightError(`Cannot convert ${name} from Swagger 2.0: ${messageOf(error)}`);
  }
}

/** The converter drops nulls, and in `x-list` a null cancels an inherited setting. */
function restoreSettings(swagger: JsonObject, openapi: JsonObject): JsonObject {
  walk(swagger, (node, path) => {
    if (node['x-list'] !== undefined) asObject(getIn(openapi, path))['x-list'] = node['x-list'];
  });
  return openapi;
}

/** Where a node of the converted document stood before. */
export function pathInSwagger(path: string[]): string[] {
  const [first, section = '', ...rest] = path;
  const moved = first === 'components' ? [section === 'schemas' ? 'definitions' : section, ...rest] : path;
  const content = moved.findIndex((key, at) => key === 'content' && moved[at - 2] === 'responses');
  if (content >= 0) return moved.toSpliced(content, 2);
  return moved.filter((key, at) => key !== 'schema' || moved[at - 2] !== 'parameters');
}

import { asArray, asObject, type JsonObject } from '../../query/json.ts';
import { ListwrightError, messageOf } from '../errors.ts';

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
    return asObject(openapi);
  } catch (error) {
    throw new ListwrightError(`Cannot convert ${name} from Swagger 2.0: ${messageOf(error)}`);
  }
}

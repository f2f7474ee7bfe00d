import type { Request, Response } from 'express';
import { cached } from '../contract/cached.ts';
import { isJsonType } from '../contract/media-types.ts';
import type { Operation } from '../contract/model.ts';
import type { RawRequest } from '../contract/wire/read.ts';
import type { JsonObject } from '../query/json.ts';
import { HttpError } from './errors.ts';
import { isMultipart, isUrlencoded, multipartOf, urlencodedOf } from './forms/media.ts';
import { createUploadReader, type UploadLimits, type UrlOfFile } from './forms/uploads.ts';
import { readUrlencoded } from './forms/urlencoded.ts';
import type { HandlerContext } from './handlers.ts';
import { handOver, readBody } from './request.ts';
import { createValidator, type Validate } from './validation.ts';

type Input = Pick<HandlerContext, 'params' | 'body'>;
type ReadInput = (operation: Operation, head: RawRequest, request: Request, response: Response) => Promise<Input>;

/**
 * Reads and validates parameters and bodies. Without limits, a multipart body is left on the request. So is a
 * URL-encoded one, unless the operation has a `body`.
 */
export function createInputReader(
  document: JsonObject,
  limits: UploadLimits | false = false,
  urlOfFile?: UrlOfFile,
): ReadInput {
  const readUpload = limits && createUploadReader(limits, urlOfFile);
  const validatorWith = (bodyOf: typeof multipartOf): ((operation: Operation) => Validate) =>
    cached((operation: Operation) => createValidator({ ...operation, body: bodyOf(operation, document) }));
  const [forJson, forMultipart, forUrlencoded] = [
    cached(createValidator),
    validatorWith(multipartOf),
    validatorWith(urlencodedOf),
  ];
  return async (operation, head, request, response) => {
    const type = request.headers['content-type'];
    const multipart = readUpload ? multipartOf(operation, document) : undefined;
    // The host app's own parser may have taken the body.
    if (readUpload && multipart && isMultipart(type) && !request.readableEnded) {
      const { body, described } = await readUpload(request, multipart.schema);
      return { params: await forMultipart(operation)(head, described), body };
    }
    const form = operation.body && isUrlencoded(type) ? urlencodedOf(operation, document) : undefined;
    if (form) {
      const body = handOver(await readUrlencoded(operation, form.schema, request, response), form.schema, request);
      return { params: await forUrlencoded(operation)(head, body), body };
    }
    assertMediaType(operation, multipart, type);
    const body = await readBody(operation, head, request, response);
    return { params: await forJson(operation)(head, body), body };
  };
}

/** @throws HttpError 415 if the operation takes only a form, and this is none */
function assertMediaType({ body, bodyMediaTypes }: Operation, multipart: Operation['body'], type?: string): void {
  const lacksUpload = multipart?.required && bodyMediaTypes.length === 1;
  const isStray = body && !isJsonType(body.mediaType) && type !== undefined;
  if ((lacksUpload || isStray) && !(multipart && isMultipart(type)))
    throw new HttpError(415, `Send the body as ${bodyMediaTypes.join(' or ')}`);
}

import type { Request, Response } from 'express';
import { cached } from '../contract/cached.ts';
import type { Operation } from '../contract/model.ts';
import type { RawRequest } from '../contract/wire/read.ts';
import type { JsonObject } from '../query/json.ts';
import { HttpError } from './errors.ts';
import type { HandlerContext } from './handlers.ts';
import { formOf, isMultipart } from './multipart.ts';
import { readBody } from './request.ts';
import { createUploadReader, type UploadLimits } from './uploads.ts';
import { createValidator } from './validation.ts';

type Input = Pick<HandlerContext, 'params' | 'body'>;
type ReadInput = (operation: Operation, head: RawRequest, request: Request, response: Response) => Promise<Input>;

/** Reads and validates parameters and bodies. Without limits, a multipart body is left on the request. */
export function createInputReader(document: JsonObject, limits: UploadLimits | false = false): ReadInput {
  const readUpload = limits && createUploadReader(limits);
  const validatorOf = cached(createValidator);
  const formValidatorOf = cached((operation: Operation) =>
    createValidator({ ...operation, body: formOf(operation, document) }),
  );
  return async (operation, head, request, response) => {
    const form = readUpload ? formOf(operation, document) : undefined;
    const isForm = isMultipart(request.headers['content-type']);
    // The host app's own parser may have taken the body.
    if (readUpload && form && isForm && !request.readableEnded) {
      const { body, described } = await readUpload(request, form.schema);
      return { params: await formValidatorOf(operation)(head, described), body };
    }
    if (form?.required && !isForm && operation.bodyMediaTypes.length === 1)
      throw new HttpError(415, 'Send the body as multipart/form-data');
    const body = await readBody(operation, head, request, response);
    return { params: await validatorOf(operation)(head, body), body };
  };
}

import { cached } from '../contract/cached.ts';
import type { Operation } from '../contract/model.ts';
import { dereference } from '../contract/refs.ts';
import { Schema } from '../contract/schema/schema.ts';
import { variantsOf } from '../contract/wire/typed.ts';
import { getIn, type JsonObject } from '../query/json.ts';

export function isMultipart(mediaType = ''): boolean {
  return /^multipart\/form-data\s*(;|$)/i.test(mediaType);
}

const formsIn = cached((document: JsonObject) =>
  cached(({ node, bodyMediaTypes }: Operation): Operation['body'] => {
    const mediaType = bodyMediaTypes.find((type) => isMultipart(type));
    if (!mediaType) return undefined;
    const { content, required } = dereference(document, node.requestBody);
    const { schema } = dereference(document, getIn(content, [mediaType]));
    return { mediaType, schema: new Schema(document, schema), required: required === true };
  }),
);

/** The operation's `multipart/form-data` body, if it has one. */
export function formOf(operation: Operation, document: JsonObject): Operation['body'] {
  return formsIn(document)(operation);
}

/** OpenAPI 3.0 marks a file with a format, and 3.1 with a media type. */
export function isFile(schema: Schema): boolean {
  return variantsOf(schema.member).some((each) => {
    const isRaw = each.get('contentMediaType') !== undefined && each.get('contentEncoding') === undefined;

    return isRaw || each.get('format') === 'binary';
  });
}

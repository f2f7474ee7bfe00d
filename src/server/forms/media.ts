import { cached } from '../../contract/cached.ts';
import type { Operation } from '../../contract/model.ts';
import { dereference } from '../../contract/refs.ts';
import { Schema } from '../../contract/schema/schema.ts';
import { variantsOf } from '../../contract/wire/typed.ts';
import { getIn, type JsonObject } from '../../query/json.ts';

export function isMultipart(mediaType = ''): boolean {
  return /^multipart\/form-data\s*(;|$)/i.test(mediaType);
}

export function isUrlencoded(mediaType = ''): boolean {
  return /^application\/x-www-form-urlencoded\s*(;|$)/i.test(mediaType);
}

function bodyFinder(
  fits: (mediaType: string) => boolean,
): (operation: Operation, document: JsonObject) => Operation['body'] {
  const bodiesIn = cached((document: JsonObject) =>
    cached(({ node, bodyMediaTypes }: Operation): Operation['body'] => {
      const mediaType = bodyMediaTypes.find(fits);
      if (!mediaType) return undefined;
      const { content, required } = dereference(document, node.requestBody);
      const { schema } = dereference(document, getIn(content, [mediaType]));
      return { mediaType, schema: new Schema(document, schema), required: required === true };
    }),
  );
  return (operation, document) => bodiesIn(document)(operation);
}

/** The operation's `multipart/form-data` body, if it has one. */
export const multipartOf = bodyFinder(isMultipart);

/** The operation's `application/x-www-form-urlencoded` body, if it has one. */
export const urlencodedOf = bodyFinder(isUrlencoded);

/** OpenAPI 3.0 marks a file with a format, and 3.1 with a media type. */
export function isFile(schema: Schema): boolean {
  return variantsOf(schema.member).some((each) => {
    const isRaw = each.get('contentMediaType') !== undefined && each.get('contentEncoding') === undefined;
    return isRaw || each.get('format') === 'binary';
  });
}

/** One schema for both directions can only say that a file's field is the URL which a response has for it. */
export function isFileUrl(schema: Schema): boolean {
  return schema.member.get('format') === 'uri' && !schema.isMarked('readOnly');
}

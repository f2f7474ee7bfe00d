import { PassThrough } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Request } from 'express';
import type { Schema } from '../../contract/schema/schema.ts';
import { BadRequest } from '../../dialects/wire.ts';
import { groupBy } from '../../query/collections.ts';
import { asObject, type JsonObject } from '../../query/json.ts';
import { HttpError } from '../errors.ts';
import { assertShallow } from '../http.ts';
import { InvalidRequest } from '../invalid-request.ts';
import { forHandler } from '../request.ts';
import { createStandIn, type StandIn } from '../stand-in.ts';
import { fieldSchema, leavesOf, readFormField } from './fields.ts';
import { isFile, isFileUrl } from './media.ts';

export interface UploadLimits {
  /** In bytes, for each file. Defaults to 10 MiB. */
  maxFileSize?: number;
  /** For each request. Defaults to 10. */
  maxFiles?: number;
}

/** Gives what stands for a file that is sent in a field which the contract declares as a URL. */
export type UrlOfFile = (file: File) => string;

const TEXT_LIMITS = { fields: 200, fieldSize: 2 ** 18, fieldNameSize: 200 };

/** What multer leaves on a request. */
interface Parsed {
  body?: JsonObject;
  files?: { fieldname: string; originalname: string; mimetype: string; buffer: Uint8Array<ArrayBuffer> }[];
}

export interface Upload {
  body: JsonObject;
  /** The body with a text in the place of each file, which is what schemas describe. */
  described: JsonObject;
}

/** Reads multipart bodies into memory, with the multer of express-openapi-validator. */
export function createUploadReader(
  { maxFileSize = 10 * 2 ** 20, maxFiles = 10 }: UploadLimits,
  urlOfFile?: UrlOfFile,
): (request: Request, schema: Schema) => Promise<Upload> {
  const fileUploader = { limits: { ...TEXT_LIMITS, fileSize: maxFileSize, files: maxFiles }, defParamCharset: 'utf8' };
  let parse: Promise<StandIn> | undefined;
  return async (request, schema) => {
    parse ??= createStandIn({ 'multipart/form-data': { schema: {} } }, {}, { validateRequests: false, fileUploader });
    const parsed = await readParts(request, await parse).catch((error) => {
      if (asObject(error).status !== 413)
        throw new BadRequest('the body', 'is not valid multipart/form-data, or has too much text');
      throw new HttpError(413, `Send at most ${maxFiles} files, of at most ${maxFileSize} bytes each`);
    });
    return toUpload(parsed, schema, urlOfFile);
  };
}

async function readParts(request: Request, parse: StandIn): Promise<Parsed> {
  const copy = new PassThrough();
  const headers = {
    ...request.headers,
    'content-type': request.headers['content-type']?.replace(/^[^;]+/, 'multipart/form-data'),
  };
  const standIn: Parsed = Object.assign(copy, { headers, body: undefined });
  request.pipe(copy);
  // A pipe does not pass on that the client has gone.
  await Promise.all([parse(standIn), finished(request)]);
  return standIn;
}

async function toUpload(
  { body: texts = {}, files = [] }: Parsed,
  schema: Schema,
  urlOfFile?: UrlOfFile,
): Promise<Upload> {
  const schemaOf = (name: string): Schema => fieldSchema(schema, name);
  const fields = new Map<string, unknown>(Object.entries(texts));
  const uploads = new Map<string, File | File[]>();
  for (const [name, parts] of groupBy(files, ({ fieldname }) => fieldname)) {
    const own = schemaOf(name);
    const all = parts.map(({ buffer, originalname, mimetype }) => new File([buffer], originalname, { type: mimetype }));
    if (urlOfFile && isFileUrl(own)) fields.set(name, all.map(urlOfFile));
    // FormData can give a part a type, such as JSON, only by making it a file.
    else if (own.member.type && !isFile(own)) fields.set(name, await Promise.all(all.map((file) => file.text())));
    else uploads.set(name, own.type === 'array' || all.length > 1 ? all : (all[0] as File));
  }
  const typed = [...fields].map(([name, value]) => [
    name,
    uploads.has(name) ? standInFor(uploads.get(name)) : readPart(name, value, schemaOf(name)),
  ]);
  assertShallow(typed);
  const described = asObject(forHandler(Object.fromEntries(typed), schema));
  const kept = [...uploads].filter(([name]) => Object.hasOwn(described, name));
  return { described, body: { ...described, ...Object.fromEntries(kept) } };
}

/** One character for each byte, so that `maxLength` limits the size. */
function standInFor(files: File | File[] | undefined): unknown {
  return Array.isArray(files) ? files.map(standInFor) : ' '.repeat(files?.size ?? 0);
}

function readPart(name: string, value: unknown, schema: Schema): unknown {
  if (!isFile(schema)) return readFormField(name, leavesOf(value), schema);
  // A browser sends a file input that was left empty as a part without a file name.
  if (value === '') return undefined;
  throw new InvalidRequest({ path: ['body', name], message: 'must be a file' });
}

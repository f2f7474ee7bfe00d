import express, { type Request, type RequestHandler, type Response } from 'express';
import type { ListOperation, Operation, Parameter } from '../contract/model.ts';
import { SchemaExport } from '../contract/schema/export.ts';
import { plainMessage } from '../contract/schema/formats.ts';
import { Schema } from '../contract/schema/schema.ts';
import { validatorFor, withoutBigints } from '../contract/schema/validator.ts';
import type { RawRequest } from '../contract/wire/read.ts';
import { BadRequest, type Slot } from '../dialects/wire.ts';
import { asArray, asObject, type JsonObject, parsePointer } from '../query/json.ts';
import { truncate } from '../query/text.ts';
import type { Params } from './handlers.ts';
import { readParams } from './request.ts';

const STAND_IN_APP = express();
const NAME_LENGTH = 200;

export type Validate = (head: RawRequest, body: unknown) => Promise<Params>;

/** @throws BadRequest */
type Judge = (request: unknown) => Promise<void>;

/**
 * Checks what OpenAPI itself says about a request, with express-openapi-validator.
 *
 * The validator sees neither the real request nor the real document. It gets one operation, whose deserialized
 * parameters and body form the JSON body of a stand-in request. That avoids its trouble with reserved characters,
 * brackets and empty values, with the host app's query parser and mount path, and with flaws elsewhere in a document.
 */
export function createValidator(operation: Operation | ListOperation): Validate {
  const parameters = operation.parameters.filter((each) => !isLeftToDialects(each, operation));
  const demandsSomething = operation.body !== undefined || parameters.some((each) => each.required);
  let judge: Promise<Judge> | undefined;
  return async (head, body) => {
    const params = readParams(operation, parameters, head);
    if (demandsSomething || Object.values(params).some((values) => Object.keys(values).length > 0)) {
      judge ??= createJudge(requestSchema(operation, parameters));
      await (await judge)(withoutBigints({ ...params, body }));
    }
    return params;
  };
}

/** The dialects decode these more strictly, and know what a schema cannot: a clamp, an ignored sort field. */
function isLeftToDialects({ name, style, schema }: Parameter, operation: Operation | ListOperation): boolean {
  if (!('paging' in operation)) return false;
  const { paging, sorting, filtering, omit } = operation;
  const spelt = filtering.options
    .filter((option) => option.term || option.truthy || option.wrapping || option.separator)
    .map((option) => option.slot);
  const sort = [sorting.syntax?.slot, sorting.syntax?.directionSlot];
  const slots = [
    paging.size.slot,
    paging.position.slot,
    paging.before,
    ...sort,
    ...spelt,
    filtering.where?.slot,
    omit?.slot,
  ];
  const isExploded = (slot: Slot): boolean => style === 'form' && schema.properties.has(slot.name.split('[')[0] ?? '');
  const overlaps = (slot: Slot): boolean =>
    slot.name === name || slot.name.startsWith(`${name}[`) || name.startsWith(`${slot.name}[`);
  return slots.some((slot) => slot && (overlaps(slot) || isExploded(slot)));
}

/** The whole request as one value. */
function requestSchema({ body }: Operation, parameters: Parameter[]): Schema {
  const group = (place: Parameter['in']): JsonObject => {
    const members = parameters.filter((each) => each.in === place);
    return {
      required: members.filter((each) => each.required).map((each) => each.name),
      properties: Object.fromEntries(members.map((each) => [each.name, { allOf: each.schema.nodes }])),
    };
  };
  const places = { path: group('path'), query: group('query'), header: group('header'), cookie: group('cookie') };
  const properties = { ...places, body: { allOf: body?.schema.nodes } };
  return new Schema((body ?? parameters[0])?.schema.document ?? {}, {
    required: body?.required ? ['body'] : [],
    properties,
  });
}

async function createJudge(request: Schema): Promise<Judge> {
  const exported = new SchemaExport(request.document, 'request', '#/components/schemas/');
  const schema = { type: 'object', ...exported.add(request) };
  const components = { schemas: exported.definitions() };
  // The validator refuses to compile a tuple whose length is not fixed.
  if (exported.hasTuples) return judgeDirectly(request);
  const post = { requestBody: { content: { 'application/json': { schema } } }, responses: {} };
  const document = { openapi: '3.1.0', info: { title: 'Request', version: '1' }, paths: { '/': { post } }, components };
  // Importing takes a fifth of a second, which a server that needs no validation should not pay.
  const { middleware } = await import('express-openapi-validator');
  const steps = middleware({
    apiSpec: structuredClone(document) as unknown as Parameters<typeof middleware>[0]['apiSpec'],
    validateApiSpec: false,
    validateSecurity: false,
    fileUploader: false,
    formats: exported.formats,
  });
  return (value) => run(steps, value);
}

function judgeDirectly(request: Schema): Judge {
  return async (value) => {
    const mismatch = validatorFor(request, 'request')(value);
    if (mismatch) throw complaintAt(parsePointer(mismatch.pointer), mismatch.message);
  };
}

async function run(middleware: RequestHandler[], body: unknown): Promise<void> {
  const headers = { 'content-type': 'application/json' };
  const standIn = {
    method: 'POST',
    url: '/',
    originalUrl: '/',
    path: '/',
    query: {},
    params: {},
    headers,
    body,
    app: STAND_IN_APP,
  };
  try {
    for (const step of middleware) {
      await new Promise<void>((resolve, reject) => {
        step(standIn as unknown as Request, {} as Response, (error?: unknown) => (error ? reject(error) : resolve()));
      });
    }
  } catch (error) {
    throw asObject(error).status === 400 ? toBadRequest(error) : error;
  }
}

/** Names the parameter or field of the validator's first complaint. */
function toBadRequest(error: unknown): BadRequest {
  const [complaint] = asArray(asObject(error).errors);
  const { path, message } = asObject(complaint);
  return complaintAt(
    parsePointer(String(path)).slice(1),
    plainMessage(String(message)).replace(/^must have required.*/, 'is required'),
  );
}

function complaintAt([place = 'body', ...names]: string[], message: string): BadRequest {
  return new BadRequest(truncate(names.join('.'), NAME_LENGTH) || `the ${place}`, message);
}

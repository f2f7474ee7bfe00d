import express, { type Request, type RequestHandler, type Response } from 'express';
import { SchemaExport } from '../contract/json-schema.ts';
import type { ListOperation, Operation, Parameter } from '../contract/model.ts';
import { BadRequest, type Slot, type Wire } from '../dialects/wire.ts';
import { parseInstant } from '../query/instant.ts';
import { asArray, asObject, type JsonObject, parsePointer } from '../query/json.ts';
import type { Params } from './handlers.ts';
import { readParameters } from './parameters.ts';

const STAND_IN_APP = express();

export type Validate = (wire: Wire) => Promise<Params>;

/**
 * Checks what OpenAPI itself says about a request, with express-openapi-validator.
 *
 * The validator sees neither the real request nor the real document. It gets one operation, whose deserialized
 * parameters and body form the JSON body of a stand-in request. That avoids its trouble with reserved characters,
 * brackets and empty values, with the host app's query parser and mount path, and with flaws elsewhere in a document.
 */
export function createValidator(operation: Operation | ListOperation): Validate {
  const parameters = operation.parameters.filter((each) => each.in !== 'cookie' && !isLeftToDialects(each, operation));
  const demandsSomething = operation.body !== undefined || parameters.some((each) => each.required);
  let middleware: Promise<RequestHandler[]> | undefined;
  return async (wire) => {
    const params = readParameters(parameters, wire);
    if (demandsSomething || Object.values(params).some((values) => Object.keys(values).length > 0)) {
      middleware ??= load(standInDocument(operation, parameters));
      await run(await middleware, { ...params, body: wire.body });
    }
    return params;
  };
}

/** The dialects decode these more strictly, and know what a schema cannot: a clamp, an ignored sort field. */
function isLeftToDialects({ name, style, schema }: Parameter, operation: Operation | ListOperation): boolean {
  if (!('paging' in operation)) return false;
  const { paging, sorting, filtering, omit } = operation;
  const spelt = filtering.options.filter((option) => option.term || option.truthy).map((option) => option.slot);
  const sort = [sorting.syntax?.slot, sorting.syntax?.directionSlot];
  const slots = [paging.size.slot, paging.position.slot, ...sort, ...spelt, filtering.where?.slot, omit?.slot];
  const isExploded = (slot: Slot): boolean => style === 'form' && schema.properties.has(slot.name.split('[')[0] ?? '');
  const overlaps = (slot: Slot): boolean =>
    slot.name === name || slot.name.startsWith(`${name}[`) || name.startsWith(`${slot.name}[`);
  return slots.some((slot) => slot && (overlaps(slot) || isExploded(slot)));
}

function standInDocument(operation: Operation, parameters: Parameter[]): JsonObject {
  const { body } = operation;
  const document = (body ?? parameters[0])?.schema.document ?? {};
  const exported = new SchemaExport(document, 'request', '#/components/schemas/');
  const group = (place: Parameter['in']): JsonObject => {
    const members = parameters.filter((each) => each.in === place);
    const required = members.filter((each) => each.required).map((each) => each.name);
    return {
      type: 'object',
      required,
      properties: Object.fromEntries(members.map((each) => [each.name, exported.add(each.schema)])),
    };
  };
  const schema = {
    type: 'object',
    required: body?.required ? ['body'] : [],
    properties: {
      path: group('path'),
      query: group('query'),
      header: group('header'),
      body: body ? exported.add(body.schema) : {},
    },
  };
  const post = { requestBody: { content: { 'application/json': { schema } } }, responses: {} };
  const components = { schemas: exported.definitions() };
  return { openapi: '3.1.0', info: { title: operation.id, version: '1' }, paths: { '/': { post } }, components };
}

async function load(document: JsonObject): Promise<RequestHandler[]> {
  // Importing takes a fifth of a second, which a server that needs no validation should not pay.
  const { middleware } = await import('express-openapi-validator');
  return middleware({
    apiSpec: structuredClone(document) as unknown as Parameters<typeof middleware>[0]['apiSpec'],
    validateApiSpec: false,
    validateSecurity: false,
    fileUploader: false,
    // The dialects take every ISO 8601 spelling, and the stock format would refuse some.
    formats: { 'date-time': { type: 'string', validate: (text: string) => parseInstant(text) !== undefined } },
  });
}

async function run(middleware: RequestHandler[], body: JsonObject): Promise<void> {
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
  const [, place = 'body', ...names] = parsePointer(String(path));
  const subject = names.join('.') || `the ${place}`;
  return new BadRequest(subject, String(message).replace(/^must have required.*/, 'is required'));
}

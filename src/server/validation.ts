import type { ListOperation, Operation, Parameter } from '../contract/model.ts';
import { Schema } from '../contract/schema/schema.ts';
import { withoutBigints } from '../contract/schema/validator.ts';
import type { RawRequest } from '../contract/wire/read.ts';
import type { Slot } from '../dialects/wire.ts';
import type { JsonObject } from '../query/json.ts';
import type { Params } from './handlers.ts';
import { InvalidRequest } from './invalid-request.ts';
import { createJudge, type Judge } from './judge.ts';
import { readParams } from './request.ts';

export type Validate = (head: RawRequest, body: unknown) => Promise<Params>;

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
      judge ??= createJudge(requestSchema(operation, parameters), 'request');
      const [first, ...others] = await (await judge)(withoutBigints({ ...params, body }));
      if (first) throw new InvalidRequest(first, others);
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

import type { ListOperation, Parameter } from '../../contract/model.ts';
import { requiredProperties } from '../../contract/schema/plain-value.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import type { Slot } from '../../dialects/wire.ts';
import { isDefined } from '../../query/collections.ts';
import { formatPointer } from '../../query/json.ts';

const BODY_DEPTH = 3;

/** A parameter, or a field of the body, that must have a value. */
export interface Need extends Pick<Parameter, 'name' | 'schema' | 'example' | 'json'> {
  in: Slot['in'];
  slot: Slot;
}

/** The places that the checker fills in itself, for each request. */
export function ownedSlots({ paging, sorting }: ListOperation): Slot[] {
  return [paging.size.slot, paging.position.slot, sorting.syntax?.slot].filter(isDefined);
}

/** The required fields of a body, but for those that paging and sorting write. */
export function bodyNeeds(operation: ListOperation): Need[] {
  const { schema } = operation.body ?? {};
  if (!schema) return [];
  if ((schema.type ?? 'object') !== 'object')
    return [{ name: 'body', in: 'body', slot: { in: 'body', name: '' }, schema, json: false }];
  return needsWithin(schema, [], ownedSlots(operation));
}

function needsWithin(schema: Schema, path: string[], owned: Slot[]): Need[] {
  return requiredProperties(schema).flatMap(([name, inner]): Need[] => {
    const slot: Slot = { in: 'body', name: formatPointer([...path, name]) };
    if (owned.some((each) => each.in === 'body' && each.name === slot.name)) return [];
    const below = path.length < BODY_DEPTH ? needsWithin(inner, [...path, name], owned) : [];
    return below.length > 0
      ? below
      : [{ name, in: 'body', slot, schema: inner, json: inner.type !== 'string' && !inner.isStructured }];
  });
}

import type { ListOperation } from '../../contract/model.ts';
import { termOption } from '../../dialects/filter/terms.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import { parseValue } from '../../dialects/value.ts';
import { readMessage } from '../../dialects/wire.ts';
import { isDefined } from '../../query/collections.ts';
import { asArray, asObject } from '../../query/json.ts';
import { type Field, readField, type Scalar } from '../../query/row.ts';
import type { Page } from '../list/page.ts';

/** A server could advertise without end. */
const MAX_OFFERS = 40;
const TYPES_BESIDES_TEXT = ['integer', 'number', 'boolean', 'timestamp'] as const;

/** A filter that a response advertises, with the values that it lists for it. */
export interface Offer {
  option: FilterOption;
  values: Scalar[];
}

export function advertisedSorts({ exchange }: Page, { echo }: ListOperation): string[] {
  return asArray(readMessage(exchange, echo.sortable)).map(String).slice(0, MAX_OFFERS);
}

export function advertisedFilters({ exchange }: Page, operation: ListOperation): Offer[] {
  const { filterable } = operation.echo;
  if (!filterable) return [];
  const entries = asArray(readMessage(exchange, filterable.at)).map(asObject);
  const offers = entries.flatMap((entry) => {
    const read = (path: string | undefined): unknown => path && readField(entry, path);
    const name = String(read(filterable.name));
    const type = TYPES_BESIDES_TEXT.find((each) => each === read(filterable.type)) ?? 'string';
    const field = knownField(operation, name) ?? { name, path: name, type };
    if (field.type !== type) return [];
    const values = asArray(read(filterable.values))
      .map((value) => parseValue(value, type))
      .filter(isDefined);
    const options = asArray(read(filterable.operators)).map((operator) =>
      advertisedOption(operation, name, field, String(operator)),
    );
    return options.filter(isDefined).map((option) => ({ option, values }));
  });
  return offers.slice(0, MAX_OFFERS);
}

function knownField({ filtering, fields }: ListOperation, name: string): Field | undefined {
  return filtering.options.find(({ term }) => term?.field === name)?.fields[0] ?? fields.get(name);
}

/** What only the server names is optional: no other rule tries it. */
function advertisedOption(
  { filtering }: ListOperation,
  name: string,
  field: Field,
  operator: string,
): FilterOption | undefined {
  const { where, options } = filtering;
  if (!where) return undefined;
  const known = options.find(({ term }) => term?.field === name && term.operator === operator);
  if (known) return { ...known, optional: known.optional ?? false };
  const op = Object.hasOwn(where.operators, operator) ? where.operators[operator] : undefined;
  return op && { ...termOption(where, field, operator, { op }), optional: true };
}

import { separatorOf, takesSeveral } from '../../dialects/filter/parameter.ts';
import type { FilterOption } from '../../dialects/filter/types.ts';
import type { ListSyntax } from '../../dialects/request.ts';
import { isDefined } from '../../query/collections.ts';
import { asArray } from '../../query/json.ts';
import type { Operation, Parameter } from '../model.ts';
import { Schema } from '../schema/schema.ts';
import type { Scope } from './scope.ts';

/** Documents often leave out a parameter's `style`. Where `x-list` shows how it is written, that wins. */
export function restyled(
  parameters: Parameter[],
  { paging, sorting, filtering }: Omit<ListSyntax, 'declared'>,
): Parameter[] {
  const { syntax } = sorting;
  const slots = [paging.size.slot, paging.position.slot, syntax?.slot, ...filtering.options.map(({ slot }) => slot)];
  const names = slots.filter(isDefined).map(({ name }) => name);
  const listOptions = filtering.options.filter((option) => takesSeveral(option) && !separatorOf(option));
  const lists = [...listOptions.map(({ slot }) => slot), syntax?.repeat ? syntax.slot : undefined].flatMap(
    (slot) => slot?.name ?? [],
  );
  return parameters.map((parameter) => {
    const { name, in: place, json, schema } = parameter;
    if (place !== 'query') return parameter;
    if (json) return { ...parameter, lists: lists.filter((each) => each.startsWith(`${name}[`)) };
    const isKeyed = syntax?.style === 'keyed' && syntax.slot.name === name;
    const isBracketed = schema.type !== 'array' && (isKeyed || names.some((each) => each.startsWith(`${name}[`)));
    if (isBracketed && schema.isStructured) return { ...parameter, style: 'deepObject', explode: true };
    const list = listStyleOf(name, sorting, filtering);
    return schema.type === 'array' && list && list !== 'delimited'
      ? { ...parameter, style: 'form', explode: list === 'repeat' }
      : parameter;
  });
}

/** Members that hold commas of their own can only be repeated. */
function listStyleOf(
  name: string,
  { syntax }: ListSyntax['sorting'],
  { options }: ListSyntax['filtering'],
): FilterOption['list'] {
  const option = options.find(({ slot }) => slot?.name === name);
  const sortHoldsCommas = syntax?.slot.name === name && syntax.style === 'suffixed' && syntax.separator === ',';
  return option?.wrapping || sortHoldsCommas ? 'repeat' : option?.list;
}

/** The operation with the parameters that `x-list.json` names read as JSON, whatever they are declared as. */
export function withJsonParameters(scope: Scope): Operation {
  const { operation, settings } = scope;
  const holders = asArray(settings.json).map((name) => {
    const { parameter } = scope.input(name, ['json']);
    return parameter?.in === 'query' ? parameter : scope.fail(['json'], `"${name}" is not a query parameter.`);
  });
  const parameters = operation.parameters.map((parameter) => {
    if (!holders.includes(parameter) || parameter.json) return parameter;
    const { schema } = parameter;
    const content = schema.isStructured
      ? schema
      : new Schema(schema.document, schema.get('contentSchema') ?? { type: 'object' });
    return { ...parameter, json: true, schema: content };
  });
  return { ...operation, parameters };
}

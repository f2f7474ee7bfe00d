import type { ListSyntax } from '../../dialects/request.ts';
import { isDefined } from '../../query/collections.ts';
import type { Parameter } from '../model.ts';

/** Documents often leave out a parameter's `style`. Where `x-list` shows how it is written, that wins. */
export function restyled(
  parameters: Parameter[],
  { paging, sorting, filtering }: Omit<ListSyntax, 'declared'>,
): Parameter[] {
  const { syntax } = sorting;
  const slots = [paging.size.slot, paging.position.slot, syntax?.slot, ...filtering.options.map(({ slot }) => slot)];
  const names = slots.filter(isDefined).map(({ name }) => name);
  return parameters.map((parameter) => {
    const { name, in: place, json, schema } = parameter;
    if (place !== 'query' || json) return parameter;
    const isKeyed = syntax?.style === 'keyed' && syntax.slot.name === name;
    const isBracketed = schema.type !== 'array' && (isKeyed || names.some((each) => each.startsWith(`${name}[`)));
    if (isBracketed && schema.isStructured) return { ...parameter, style: 'deepObject', explode: true };
    const list = filtering.options.find(({ slot }) => slot?.name === name)?.list;
    return schema.type === 'array' && list && list !== 'delimited'
      ? { ...parameter, style: 'form', explode: list === 'repeat' }
      : parameter;
  });
}

import type { ListOperation } from '../contract/model.ts';
import { takesSeveral } from '../dialects/filter/parameter.ts';
import { unique } from '../query/collections.ts';
import { literal, WIDTH } from './syntax.ts';

/** The function of the runtime that makes a list's expression builder, and its argument. */
export function builderOf({
  settings,
  filtering: { where, options },
}: ListOperation): [name: string, argument: string] {
  const forms = where?.grammar.forms ?? {};
  const unquoted = unique(options.flatMap((option) => (option.unquoted && option.term?.field) || []));
  const grammar = {
    ...settings.where?.grammar,
    notSign: undefined, // The builder always writes the word.
    forms: Object.keys(forms).length > 0 ? forms : undefined,
    unquoted: unquoted.length > 0 ? unquoted : undefined,
  };
  const isPlain =
    !Object.values(grammar).some(Boolean) && !options.some((option) => !option.slot && takesSeveral(option));
  return isPlain ? ['expressionBuilder', ''] : ['grammarBuilder', literal(grammar, '', WIDTH)];
}

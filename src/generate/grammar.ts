import type { ListOperation } from '../contract/model.ts';
import { unique } from '../query/collections.ts';
import { literal, WIDTH } from './syntax.ts';

/** The argument of a list's expression builder: nothing for the plainest language. */
export function grammarSource({ settings, filtering: { where, options } }: ListOperation): string {
  const forms = where?.grammar.forms ?? {};
  const unquoted = unique(options.flatMap((option) => (option.unquoted && option.term?.field) || []));
  const grammar = {
    ...settings.where?.grammar,
    forms: Object.keys(forms).length > 0 ? forms : undefined,
    unquoted: unquoted.length > 0 ? unquoted : undefined,
  };
  return Object.values(grammar).some(Boolean) ? literal(grammar, '', WIDTH) : '';
}

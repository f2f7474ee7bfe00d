import { PLAIN_GRAMMAR } from '../../dialects/filter/expression-parser.ts';
import { termOption } from '../../dialects/filter/terms.ts';
import type { FilterOption, Grammar, Operand, Where } from '../../dialects/filter/types.ts';
import { fillPattern, VALUE } from '../../dialects/filter/wrapping.ts';
import { isTextual, suits } from '../../query/filter.ts';
import type { Field } from '../../query/row.ts';
import { suggest } from '../errors.ts';
import type { XWhere } from '../x-list.ts';
import type { Fields } from './fields.ts';
import { checkLanguage } from './patterns.ts';
import type { Scope } from './scope.ts';

type Operands = Map<string, Operand>;
type OptionMaker = (field: Field, operator: string, operand: Operand) => FilterOption;

/** Expands a filter language into one option for each field and operator. */
export function buildWhere(scope: Scope, fields: Fields, settings: XWhere): { where: Where; options: FilterOption[] } {
  const operands: Operands = new Map(
    Object.entries(settings.operators ?? {}).map(([name, each]) => [
      name,
      typeof each === 'string' ? { op: each } : each,
    ]),
  );
  const where = buildLanguage(scope, settings, operands);
  checkLanguage(scope, where, operands);
  const optionOf: OptionMaker = (field, operator, operand) => ({
    ...termOption(where, field, operator, operand),
    ...(operand.keepsNull && { keepsNull: true }),
    ...(settings.grammar?.unquoted?.includes(String(fields.formatOf(field))) && { unquoted: true }),
  });
  const listed = (section: 'fields' | 'optional'): FilterOption[] =>
    Object.entries(settings[section] ?? {}).flatMap(([name, operators]) =>
      operators.map((operator, index) => {
        const setting = ['where', section, name];
        const operand = operands.get(operator);
        if (operand) return optionOf(fields.get(name, setting), operator, operand);
        const fix = suggest(operator, [...operands.keys()]);
        return scope.fail([...setting, String(index)], `where.operators has no "${operator}". ${fix}`);
      }),
    );
  const promised = settings.fields ? listed('fields') : implied(scope, fields, operands, optionOf);
  return { where, options: [...promised, ...listed('optional').map((option) => ({ ...option, optional: true }))] };
}

function buildLanguage(scope: Scope, settings: XWhere, operands: Operands): Where {
  const { style, pattern = '', value = VALUE, nesting = '.', param, keys, unknown } = settings;
  if (!style) scope.fail(['where'], 'say which style it is: template, predicates or expression.');
  if (operands.size === 0) scope.fail(['where'], 'say what the operators mean, in where.operators.');
  if (style === 'template' && !pattern) scope.fail(['where', 'style'], 'this style needs where.pattern.');
  if (style !== 'template' && !param) scope.fail(['where', 'style'], 'this style needs where.param.');
  return {
    style,
    slot: style !== 'template' && param ? scope.input(param, ['where', 'param']).slot : undefined,
    pattern,
    value,
    nesting,
    grammar: style === 'expression' ? buildGrammar(settings, operands) : PLAIN_GRAMMAR,
    keys: { field: 'field', operator: 'operator', value: 'value', ...keys },
    operators: Object.fromEntries([...operands].map(([name, { op }]) => [name, op])),
    unknown,
  };
}

function buildGrammar({ grammar: { unquoted: _, ...words } = {} }: XWhere, operands: Operands): Grammar {
  const forms = [...operands].flatMap(([name, { value }]) =>
    value ? [[name, fillPattern(value, '{field}', name)]] : [],
  );
  const symbols = [...operands.keys()].filter((name) => /^[<>=!~:]+$/.test(name));
  return { ...PLAIN_GRAMMAR, ...words, forms: Object.fromEntries(forms), symbols };
}

/** The pairs that the document declares as parameters; if it declares none, every pair whose type suits. */
function implied(scope: Scope, fields: Fields, operands: Operands, optionOf: OptionMaker): FilterOption[] {
  const { paging, sort } = scope.settings;
  // Under a pattern as bare as `{field}`, a field called `limit` must not take the parameter of that name.
  const taken = [paging?.size?.param, paging?.position?.param, sort?.param, sort?.direction];
  const pairs = [...fields.byName.values()]
    .flatMap((field) => [...operands].map(([operator, operand]) => optionOf(field, operator, operand)))
    .filter(({ slot }) => !slot || !taken.includes(slot.name));
  const isSuitable = ({ op, type, unquoted }: FilterOption): boolean => suits(op, type) && !(unquoted && isTextual(op));
  const declared = pairs.filter((option) => isDeclared(scope, option));
  // A parameter that several operators share does not say which of them it takes.
  return declared.length > 0
    ? declared.filter((option) => !option.wrapping?.isShared || isSuitable(option))
    : pairs.filter(isSuitable);
}

export function isDeclared(scope: Scope, { slot }: FilterOption): boolean {
  const input = slot && scope.findInput(slot.name);
  return input !== undefined && !input.isUndeclared;
}

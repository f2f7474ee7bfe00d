import { termOption } from '../../dialects/filter/terms.ts';
import type { FilterOption, Where } from '../../dialects/filter/types.ts';
import { type Operator, suits } from '../../query/filter.ts';
import { suggest } from '../errors.ts';
import type { XOperand, XWhere } from '../x-list.ts';
import type { Fields } from './fields.ts';
import type { Scope } from './scope.ts';

type Operands = Map<string, XOperand & { op: Operator }>;

/** Expands a filter language into one option for each field and operator. */
export function buildWhere(scope: Scope, fields: Fields, settings: XWhere): { where: Where; options: FilterOption[] } {
  const operands: Operands = new Map(
    Object.entries(settings.operators ?? {}).map(([name, each]) => [
      name,
      typeof each === 'string' ? { op: each } : each,
    ]),
  );
  const where = buildLanguage(scope, settings, operands);
  const listed = (section: 'fields' | 'optional'): FilterOption[] =>
    Object.entries(settings[section] ?? {}).flatMap(([name, operators]) =>
      operators.map((operator, index) => {
        const setting = ['where', section, name];
        const operand = operands.get(operator);
        if (operand) return termOption(where, fields.get(name, setting), operator, operand);
        const fix = suggest(operator, [...operands.keys()]);
        return scope.fail([...setting, String(index)], `where.operators has no "${operator}". ${fix}`);
      }),
    );
  const promised = settings.fields ? listed('fields') : implied(scope, where, fields, operands);
  return { where, options: [...promised, ...listed('optional').map((option) => ({ ...option, optional: true }))] };
}

function buildLanguage(scope: Scope, settings: XWhere, operands: Operands): Where {
  const { style, pattern = '', param, keys, unknown } = settings;
  if (!style) scope.fail(['where'], 'say which style it is: template, predicates or expression.');
  if (operands.size === 0) scope.fail(['where'], 'say what the operators mean, in where.operators.');
  if (style === 'template' && !pattern) scope.fail(['where', 'style'], 'this style needs where.pattern.');
  if (style !== 'template' && !param) scope.fail(['where', 'style'], 'this style needs where.param.');
  return {
    style,
    slot: style !== 'template' && param ? scope.input(param, ['where', 'param']).slot : undefined,
    pattern,
    keys: { field: 'field', operator: 'operator', value: 'value', ...keys },
    operators: Object.fromEntries([...operands].map(([name, { op }]) => [name, op])),
    unknown,
  };
}

/** The pairs that the document declares as parameters; if it declares none, every pair whose type suits. */
function implied(scope: Scope, where: Where, fields: Fields, operands: Operands): FilterOption[] {
  const pairs = [...fields.byName.values()].flatMap((field) =>
    [...operands].map(([operator, operand]) => termOption(where, field, operator, operand)),
  );
  const declared = pairs.filter((option) => option.slot && scope.findInput(option.slot.name));
  return declared.length > 0 ? declared : pairs.filter((option) => suits(option.op, option.type));
}

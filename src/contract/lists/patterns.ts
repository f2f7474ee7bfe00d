import type { Operand, Where } from '../../dialects/filter/types.ts';
import { fillPattern, VALUE } from '../../dialects/filter/wrapping.ts';
import { isHierarchical, isMembership, takesNoValue } from '../../query/filter.ts';
import type { Scope } from './scope.ts';

// A pattern that makes no sense would otherwise be sent as it is, and the server blamed for not understanding it.

function occurrences(text: string, part: string): number {
  return text.split(part).length - 1;
}

function checkPlaceholders(scope: Scope, setting: string[], pattern: string, allowed: string[]): void {
  const used = pattern.match(/\{\w*\}/g) ?? [];
  const stranger = used.find((each) => !allowed.includes(each));
  if (stranger) scope.fail(setting, `${stranger} means nothing here. Use ${allowed.join(', ')}.`);
  const twice = used.find((each) => occurrences(pattern, each) > 1);
  if (twice) scope.fail(setting, `${twice} can stand only once.`);
}

/** The pattern of a parameter's name. */
export function checkName(scope: Scope, setting: string[], pattern: string, allowed: string[]): void {
  const [mark] = /[=&#]/.exec(pattern) ?? [];
  const fix = setting[0] === 'where' ? ' What follows the name goes in where.value, such as "{op}:{value}".' : '';
  if (mark) scope.fail(setting, `a parameter's name cannot hold "${mark}".${fix}`);
  checkPlaceholders(scope, setting, pattern, allowed);
}

export function checkWrap(scope: Scope, setting: string[], { op, wrap, separator }: Operand): void {
  const isList = isMembership(op) || isHierarchical(op) || op === 'between';
  if (separator && !isList) scope.fail([...setting, 'separator'], `"${op}" takes one value, so nothing is separated.`);
  if (wrap === undefined) return;
  checkPlaceholders(scope, [...setting, 'wrap'], wrap, [VALUE]);
  if (!wrap.includes(VALUE)) scope.fail([...setting, 'wrap'], 'say where the value goes, as in "%{value}%".');
}

export function checkLanguage(scope: Scope, where: Where, operands: Map<string, Operand>): void {
  if (where.style === 'template') {
    checkName(scope, ['where', 'pattern'], where.pattern, ['{field}', '{op}']);
    checkPlaceholders(scope, ['where', 'value'], where.value, ['{field}', '{op}', VALUE]);
    if (!where.value.includes(VALUE)) scope.fail(['where', 'value'], 'say where the value goes, as in "{op}:{value}".');
  } else if (where.value !== VALUE) {
    scope.fail(['where', 'value'], 'only the template style has this setting.');
  }
  const spellings = new Map<string, string>();
  for (const [name, operand] of operands) {
    const setting = ['where', 'operators', name];
    checkOperator(scope, setting, where, operand);
    if (where.style !== 'template') continue;
    const { pattern = where.pattern, value = where.value, wrap = VALUE } = operand;
    const spelling = fillPattern(`${pattern}=${value.replace(VALUE, () => wrap)}`, '{field}', name);
    const blamed = operand.pattern || operand.value ? setting : ['where', 'pattern'];
    if (occurrences(spelling, '{field}') !== 1)
      scope.fail(blamed, `{field} must stand once in the name or the value, as in filter[{field}][{op}].`);
    const twin = spellings.get(spelling);
    if (twin)
      scope.fail(blamed, `"${twin}" and "${name}" are both written ${spelling}. Put {op} in the name or the value.`);
    spellings.set(spelling, name);
  }
}

function checkOperator(scope: Scope, setting: string[], { style }: Where, operand: Operand): void {
  const { op, pattern, value } = operand;
  const usable = { template: ['pattern', 'value', 'wrap', 'separator'], expression: ['value'], predicates: [''] }[
    style
  ];
  const misplaced = (['pattern', 'value', 'wrap', 'separator'] as const).find(
    (each) => operand[each] && !usable.includes(each),
  );
  if (misplaced) scope.fail([...setting, misplaced], `the ${style} style has no such setting.`);
  if (operand.keepsNull && op !== 'ne' && op !== 'nin')
    scope.fail([...setting, 'keepsNull'], 'only ne and nin have this setting.');
  checkWrap(scope, setting, operand);
  if (pattern) checkName(scope, [...setting, 'pattern'], pattern, ['{field}', '{op}']);
  if (value === undefined) return;
  const at = [...setting, 'value'];
  checkPlaceholders(scope, at, value, ['{field}', '{op}', VALUE]);
  if (!value.includes(VALUE) && !takesNoValue(op)) scope.fail(at, `"${op}" takes a value. Say where, with {value}.`);
  if (style !== 'expression') return;
  if (!value.includes('{field}')) scope.fail(at, 'say where the field goes, as in "contains({field},{value})".');
  if (isMembership(op) || op === 'between') scope.fail(at, 'a list is always written FIELD OP (A,B).');
}

import { meaningOfOne } from '../../dialects/filter/meaning.ts';
import type { Criteria, Criterion } from '../../dialects/filter/types.ts';
import { type Condition, foldLogic, isHierarchical, isRange, isSearch, type LogicFold } from '../../query/filter.ts';
import { Hierarchy } from '../../query/hierarchy.ts';
import { DAY, MILLISECOND, precisionOf } from '../../query/instant.ts';
import { compileFilter } from '../../query/match.ts';
import { comparable } from '../../query/order.ts';
import { isScalar, isTemporal, type Row, readField, type Scalar } from '../../query/row.ts';
import type { Session } from '../session.ts';
import { agreedOrder, foldAccents } from './collation.ts';

/** Whether a row must be returned, must not be, or (`undefined`) lawful servers may differ. */
export type Verdict = boolean | undefined;
export type Oracle = (row: Row) => Verdict;

/** Kleene's three-valued logic. */
const KLEENE: Omit<LogicFold<never, Oracle>, 'leaf'> = {
  and: (parts) => (row) => combine(parts, row, false),
  or: (parts) => (row) => combine(parts, row, true),
  not: (part) => (row) => {
    const verdict = part(row);
    return verdict === undefined ? undefined : !verdict;
  },
};

function combine(parts: Oracle[], row: Row, decisive: boolean): Verdict {
  const verdicts = parts.map((part) => part(row));
  if (verdicts.includes(decisive)) return decisive;
  return verdicts.includes(undefined) ? undefined : !decisive;
}

/** What the criteria demand of each row. `rows` are all that is known of the table, for its tree and its fields. */
export function oracleFor(session: Session, criteria: Criteria, rows: Row[]): Oracle {
  const ofCriterion = (criterion: Criterion, isNegated: boolean): Oracle => {
    const leaf = (condition: Condition): Oracle => conditionOracle(session, condition, rows, isNegated);
    const oracle = foldLogic<Condition, Oracle>(meaningOfOne(criterion, session.operation.key), { ...KLEENE, leaf });
    if (session.operation.guessed) return guessedOracle(oracle, criterion);
    return criterion.option.assumed ? () => undefined : oracle;
  };
  // The fold hands "am I under a not?" down, by building functions of it.
  type Builder = (isNegated: boolean) => Oracle;
  return foldLogic<Criterion, Builder>(
    { and: criteria },
    {
      leaf: (criterion) => (isNegated) => ofCriterion(criterion, isNegated),
      and: (parts) => (isNegated) => KLEENE.and(parts.map((part) => part(isNegated))),
      or: (parts) => (isNegated) => KLEENE.or(parts.map((part) => part(isNegated))),
      not: (part) => () => KLEENE.not(part(true)),
    },
  )(false);
}

/** A filter known only by its name may match exactly, by prefix or fuzzily. Only unrelated text is surely out. */
function guessedOracle(oracle: Oracle, { option, values }: Criterion): Oracle {
  if (option.type !== 'string') return oracle;
  return (row) => {
    const texts = option.fields.map(({ path }) => foldAccents(String(readField(row, path) ?? '')));
    const isRelated = values.some((value) => texts.some((text) => text.includes(foldAccents(String(value)))));
    const verdict = oracle(row);
    return option.assumed || (verdict === false && isRelated) ? undefined : verdict;
  };
}

function conditionOracle(session: Session, condition: Condition, rows: Row[], isNegated: boolean): Oracle {
  const { op, field: path, type } = condition;
  const field = [...session.operation.fields.values()].find((each) => each.path === path);
  const isSwitchOff = op === 'true' && !field?.hidden; // A row may show `deleted` only when it is true.
  if (field?.hidden || (!isSwitchOff && rows.every((row) => readField(row, path) === undefined)))
    return () => undefined;
  if (isHierarchical(op)) return treeOracle(condition, rows);
  const matches = compileFilter(condition);
  const isOpen = openness(session, condition);
  return (row) => {
    const value = readField(row, path) ?? null;
    if (value === null) {
      // SQL drops a null under `<>` and under NOT, and other servers keep it. A copied field may just not be shown.
      const isDisputed = op === 'ne' || op === 'nin' || (isNegated && op !== 'null' && op !== 'present');
      return isDisputed || field?.copies ? undefined : matches(row);
    }
    const members = [value].flat().filter(isScalar);
    if (members.length === 0 && (op === 'ne' || isNegated)) return undefined;
    return members.some(
      (member) => isOpen(member) || (typeof comparable(member, type) === 'string') !== (type === 'string'),
    )
      ? undefined
      : matches(row);
  };
}

/** Whether lawful servers may differ on a value. */
function openness(session: Session, condition: Condition): (value: Scalar) => boolean {
  const { op, type, values } = condition;
  const { assumed, guessed } = session.operation;
  const [operand = ''] = values;
  const isBoundaryOpen = isRange(op) && (assumed.has('boundary') || guessed);
  if (isTemporal(type)) {
    const isRounded = session.memory.rounded.has(condition.field) || guessed;
    return (value) =>
      values.some((bound) => isTooClose(String(value), String(bound), { isBoundaryOpen, isRounded, type }));
  }
  if (type !== 'string') return (value) => isBoundaryOpen && comparable(value, type) === comparable(operand, type);
  if (isRange(op)) return (value) => value !== operand && agreedOrder(String(value), String(operand)) === 0;
  if (!isSearch(op) && op !== 'like' && op !== 'ieq') return () => false;
  // Servers fold case in ASCII at least, and may also fold other letters and accents.
  const ignoresCase = op !== 'contains' && op !== 'startswith';
  const least = ignoresCase && !assumed.has('case') ? foldAscii : (text: string) => text;
  const most = ignoresCase ? foldAccents : least;
  const [surely, possibly] = [least, most].map((fold) => {
    const matches = compileFilter({ ...condition, field: 'text', values: [shieldCase(fold(String(operand)))] });
    return (value: Scalar): boolean => matches({ text: shieldCase(fold(String(value))) });
  });
  return (value) => surely?.(value) !== possibly?.(value);
}

function foldAscii(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** Moves capitals into a private-use plane, where a case-insensitive operator cannot fold them. */
function shieldCase(text: string): string {
  return text.replace(/\p{Lu}/gu, (letter) => String.fromCodePoint(0xf0000 + ((letter.codePointAt(0) ?? 0) & 0xffff)));
}

function isTooClose(
  value: string,
  bound: string,
  how: { isBoundaryOpen: boolean; isRounded: boolean; type: Condition['type'] },
): boolean {
  const gap = Math.abs(Number(comparable(value, 'timestamp')) - Number(comparable(bound, 'timestamp')));
  // A bare date is a whole day, in a time zone that nobody stated.
  if (bound.length === 10 && how.type === 'timestamp') return gap < 2 * DAY;
  if (how.isRounded && gap < precisionOf(value)) return true;
  return gap === 0 ? how.isBoundaryOpen : gap < MILLISECOND;
}

function treeOracle({ op, field, key = '', values }: Condition, rows: Row[]): Oracle {
  const tree = new Hierarchy(rows, key, field);
  return (row) => {
    const own = readField(row, key);
    if (!isScalar(own)) return undefined;
    const pairs = values.map((node): [Scalar, Scalar] => (op === 'descendant' ? [own, node] : [node, own]));
    if (pairs.some(([lower, upper]) => tree.ancestors(lower).includes(upper))) return true;
    return pairs.every(([lower, upper]) => lower === upper || tree.isTraced(lower)) ? false : undefined;
  };
}

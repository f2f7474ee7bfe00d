import { meaningOfOne } from '../../dialects/filter/meaning.ts';
import type { Criteria, Criterion } from '../../dialects/filter/types.ts';
import {
  anchorOf,
  type Condition,
  foldLogic,
  ignoresCase,
  isHierarchical,
  type LogicFold,
} from '../../query/filter.ts';
import { Hierarchy } from '../../query/hierarchy.ts';
import { asLikePattern } from '../../query/like.ts';
import { compileFilter } from '../../query/match.ts';
import { type Field, isScalar, type Row, readField, type Scalar } from '../../query/row.ts';
import { isClipped } from '../list/kept-rows.ts';
import type { Session } from '../list/session.ts';
import { foldAccents } from './collation.ts';
import { disputedUnder } from './disputed.ts';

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
  let result: Verdict = !decisive;
  for (const part of parts) {
    const verdict = part(row);
    if (verdict === decisive) return decisive;
    if (verdict === undefined) result = undefined;
  }
  return result;
}

/** What the criteria demand of each row. `rows` are all that is known of the table, for its tree and its fields. */
export function oracleFor(session: Session, criteria: Criteria, rows: Row[]): Oracle {
  const ofCriterion = (criterion: Criterion, isNegated: boolean): Oracle => {
    const leaf = (condition: Condition): Oracle => conditionOracle(session, condition, rows, isNegated);
    const oracle = foldLogic<Condition, Oracle>(meaningOfOne(criterion, session.operation.key), { ...KLEENE, leaf });
    if (criterion.option.assumed) return () => undefined;
    return session.operation.guessed ? guessedOracle(oracle, criterion) : oracle;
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
  if (option.type !== 'string' || ['ne', 'nin', 'null', 'notnull'].includes(option.op)) return oracle;
  return (row) => {
    const texts = option.fields.map(({ path }) => foldAccents(String(readField(row, path) ?? '')));
    const isRelated = values.some((value) => texts.some((text) => text.includes(foldAccents(String(value)))));
    const verdict = oracle(row);
    return verdict === false && isRelated ? undefined : verdict;
  };
}

function conditionOracle(session: Session, condition: Condition, rows: Row[], isNegated: boolean): Oracle {
  const { op, field: path } = condition;
  const field = [...session.operation.fields.values()].find((each) => each.path === path);
  const isSwitchOff = op === 'true' && !field?.hidden; // A row may show `deleted` only when it is true.
  if (field?.hidden || (!isSwitchOff && rows.every((row) => readField(row, path) === undefined)))
    return () => undefined;
  if (isHierarchical(op)) return treeOracle(condition, rows);
  const matches = compileFilter(condition);
  const isFolded =
    session.operation.settings.folding === 'unicode' && ignoresCase(op) && !session.operation.assumed.has('case');
  const isOpen = isFolded ? disputedAccents(condition) : disputedUnder(session, asPatternIfAnchored(condition));
  return (row) => {
    const value = readField(row, path) ?? null;
    const isDisputed =
      value === null
        ? isNullDisputed(condition, field, isNegated)
        : isValueDisputed(condition, value, isNegated, isOpen);
    return isDisputed ? undefined : matches(row);
  };
}

/** Where every letter is promised to match in either case, servers still differ on accents, and on ß and its kind. */
function disputedAccents(condition: Condition): (value: Scalar) => boolean {
  const values = condition.values.map((value) => foldAccents(String(value)));
  const strictly = compileFilter({ ...condition, field: 'text' });
  const loosely = compileFilter({ ...condition, field: 'text', values });
  return (text) => strictly({ text }) !== loosely({ text: foldAccents(String(text)) });
}

/** Servers differ on the case of a prefix or suffix just as they do on that of a pattern. */
function asPatternIfAnchored(condition: Condition): Condition {
  const { op, values } = condition;
  if (!anchorOf(op) || !ignoresCase(op)) return condition;
  return { ...condition, op: 'like', values: values.map((value) => asLikePattern(op, String(value))) };
}

/** SQL drops a null under `<>` and under NOT, and other servers keep it. A copied field may just not be shown. */
function isNullDisputed({ op }: Condition, field: Field | undefined, isNegated: boolean): boolean {
  const asksAboutNull = op === 'null' || op === 'present';
  return op === 'ne' || op === 'nin' || (isNegated && !asksAboutNull) || Boolean(field?.copies);
}

function isValueDisputed(
  { op, values }: Condition,
  value: unknown,
  isNegated: boolean,
  isOpen: (member: Scalar) => boolean,
): boolean {
  const members = (Array.isArray(value) ? value : [value]).filter(isScalar);
  if (members.length === 0) return op === 'ne' || isNegated;
  // Of a list, "not equal" may mean that some member differs, or that none is equal.
  const isAmbiguous = op === 'ne' && members.length > 1 && members.some((member) => values.includes(member));
  return isAmbiguous || members.some((member) => isClipped(member) || isOpen(member));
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

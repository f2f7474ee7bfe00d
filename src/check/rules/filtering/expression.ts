import { formatExpression } from '../../../dialects/filter/expression.ts';
import type { Criterion } from '../../../dialects/filter/types.ts';
import { write } from '../../../dialects/wire.ts';
import type { Logic } from '../../../query/filter.ts';
import { needs } from '../../judge/skip.ts';
import { oracleFor, type Verdict } from '../../judge/verdict.ts';
import type { Sample } from '../../list/sample.ts';
import type { Session } from '../../list/session.ts';
import { optionsOf, selects, selectsEach } from '../../probes/options.ts';
import { criterionFrom, spread } from '../../probes/values.ts';
import type { Probe, Rule } from '../rule.ts';

type Tree = Logic<Criterion>;
/** An expression, and how a careless parser would read it. */
type Shape = (a: Tree, b: Tree, c: Tree) => [right: Tree, wrong: Tree];

const AND_FIRST: Shape = (a, b, c) => [{ or: [a, { and: [b, c] }] }, { and: [{ or: [a, b] }, c] }];
const OR_FIRST: Shape = (a, b, c) => [{ and: [{ or: [a, b] }, c] }, { or: [a, { and: [b, c] }] }];
const NOT_FIRST: Shape = (a, b) => [{ and: [{ not: a }, b] }, { not: { and: [a, b] } }];

const BRACKETED: Shape[] = [
  (a, b) => [{ or: [a, b] }, { and: [a, b] }],
  (a) => [{ not: a }, a],
  (a, b, c) => [{ or: [a, b, c] }, { or: [a, b] }],
  (a, b, c) => [{ and: [a, b, c] }, { and: [a, b] }],
  OR_FIRST,
  (a, b, c) => [{ and: [a, { or: [b, c] }] }, { or: [{ and: [a, b] }, c] }],
  AND_FIRST,
  (a, b) => [{ not: { or: [a, b] } }, { or: [{ not: a }, b] }],
  (a, b, c) => [{ and: [c, { not: { and: [a, b] } }] }, { and: [c, { not: a }, { not: b }] }],
];

export const expression: Rule = {
  id: 'expression',
  promise:
    'In an expression, and, or, not and parentheses mean what they do in logic, and are plain text inside quotes.',
  when: '`where.style: expression`; precedence unless `precedence` is assumed',
  appliesTo: ({ filtering }) => filtering.where?.style === 'expression',
  follows: ['filter-match', 'filter-range', 'filter-combined'],
  probes(session, sample) {
    const find = tellingTree(session, sample);
    const bracketed = BRACKETED.flatMap(find).map((tree) => selects({ criteria: [tree] }));
    if (bracketed.length === 0) return needs('rows that differ in the filtered fields');
    return [...bracketed, ...precedenceProbes(session, find), ...quotingProbes(session)];
  },
};

/** Expressions that are written with no more parentheses than the grammar needs. */
function precedenceProbes({ operation }: Session, find: (shape: Shape) => Tree[]): Probe[] {
  const { where } = operation.filtering;
  if (!where || operation.assumed.has('precedence')) return [];
  const { slot, grammar } = where;
  return [grammar.tight === 'or' ? OR_FIRST : AND_FIRST, NOT_FIRST].flatMap(find).map((tree) =>
    selects({
      criteria: [tree],
      tamper: (wire) => write(wire, slot, formatExpression(tree, { terse: true, grammar })),
    }),
  );
}

function quotingProbes(session: Session): Probe[] {
  const [text] = optionsOf(
    session,
    ({ slot, op, type, fields }) => !slot && op === 'eq' && type === 'string' && !fields[0]?.values,
  );
  return text ? selectsEach(session, text, ['this and (that or not']) : [];
}

/** Fills a shape with comparisons for which its right and wrong readings differ on an early row. */
function tellingTree(session: Session, { known, rows, pageSize }: Sample): (shape: Shape) => Tree[] {
  const early = rows.slice(0, pageSize);
  const options = spread(
    optionsOf(session, ({ slot, type }) => !slot && type !== 'timestamp'),
    8,
  );
  const leaves = spread(early, 3).flatMap((row) =>
    options.flatMap((option) => criterionFrom(session, option, row) ?? []),
  );
  const verdictsOn = (tree: Tree): Verdict[] => early.map(oracleFor(session, [tree], known));
  return (shape) => {
    for (let step = 0; step < leaves.length * 4; step++) {
      // Different strides mix the comparisons without trying every triple.
      const [a, b, c] = [step, step * 3 + 2, step * 5 + 7].map((at) => leaves[at % leaves.length]);
      if (!a || !b || !c || a === b || b === c || a === c) continue;
      const [right, wrong] = shape(a, b, c);
      if (tellsApart(verdictsOn(right), verdictsOn(wrong))) return [right];
    }
    return [];
  };
}

/** The right reading must keep some rows and drop others, and the wrong one must surely differ from it. */
function tellsApart(right: Verdict[], wrong: Verdict[]): boolean {
  const differs = right.some((verdict, index) => verdict !== undefined && wrong[index] === !verdict);
  return differs && right.includes(true) && right.includes(false);
}

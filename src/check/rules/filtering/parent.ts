import type { ListOperation } from '../../../contract/model.ts';
import { pathParameters } from '../../../contract/resources.ts';
import type { Wire } from '../../../dialects/wire.ts';
import { unique } from '../../../query/collections.ts';
import { isScalar, readField } from '../../../query/row.ts';
import { count, show } from '../../../query/text.ts';
import { failed, type Outcome, passed } from '../../judge/outcome.ts';
import { needs, skipped } from '../../judge/skip.ts';
import { digestOf } from '../../list/kept-rows.ts';
import { isUnconfirmable, optionFor } from '../../list/lookups.ts';
import type { Page } from '../../list/page.ts';
import type { Session } from '../../list/session.ts';
import { strangerTo } from '../../probes/values.ts';
import { probe, type Rule } from '../rule.ts';
import { parameterSubject } from '../subjects.ts';

const OTHER_PARENTS = 2;

/** `scope` judges the others, row by row. */
function unscopedOf(operation: ListOperation): string[] {
  return pathParameters(operation.path).filter((name) => {
    const option = optionFor(operation, name);
    return operation.guessed || !option || isUnconfirmable(option);
  });
}

export const parent: Rule = {
  id: 'parent',
  promise: 'The parent in the path decides which rows are listed.',
  when: 'a path parameter that `scope` does not judge',
  appliesTo: (operation) => unscopedOf(operation).length > 0,
  owed: true,
  probes: ({ operation }) =>
    unscopedOf(operation).map((name) =>
      probe(`another ${name}`, (session) => judge(session, name), [parameterSubject(name)]),
    ),
};

async function judge(session: Session, name: string): Promise<Outcome> {
  const { base, otherPaths = [] } = session.context;
  const {
    ask,
    pages: [own],
  } = await session.sample();
  const value = base.path[name];
  if (own.rows.length === 0 || !isScalar(value)) return needs('a parent with rows');
  const under = (path: Wire['path']): Promise<Page> => session.get({ ...ask, tamper: (wire) => ({ ...wire, path }) });
  const others = otherPaths.filter((path) => path[name] !== value).slice(0, OTHER_PARENTS);
  const pages: Page[] = [];
  // Without a second parent, one that does not exist shows whether the parameter is looked at.
  for (const path of others.length > 0 ? others : [{ ...base.path, [name]: strangerTo(value) }])
    pages.push(await under(path));
  const contentOf = ({ rows }: Page): string => rows.map(digestOf).join();
  if (pages.some((page) => contentOf(page) !== contentOf(own))) return passed;
  const proof = proofOfOwners(session, name, own);
  const seen = `${name}=${show(value)} and ${count(pages.length, 'other value')} give the same ${count(own.rows.length, 'row')}`;
  return proof === undefined
    ? skipped('hidden', `${seen}, which they may all share`)
    : failed(seen + proof, [...pages.slice(0, 1), own], { symptoms: ['same'] });
}

/** Why each row can have only one parent, if anything says so. */
function proofOfOwners({ operation }: Session, name: string, { rows }: Page): string | undefined {
  const option = optionFor(operation, name);
  const [field] = option?.fields ?? [];
  if (option?.op !== 'eq' || option.assumed || !field || field.many) return undefined;
  // Rows that are known only by their content, such as a time and a place, can be alike under two parents.
  if (field.hidden) return operation.key.length === 1 ? '' : undefined;
  const owners = unique(rows.map((row) => readField(row, field.path)));
  return owners.length > 1 ? `, which have ${count(owners.length, 'different value')} of ${field.name}` : undefined;
}

import { isDeepStrictEqual } from 'node:util';
import { Document, isMap, isScalar, isSeq, type Node } from 'yaml';
import { asObject, getIn, isObject, type JsonObject } from '../../query/json.ts';
import type { Contract } from '../model.ts';
import { draftOf, gapsIn } from './gaps.ts';

const HEADER = `Written by listwright init, from names and schemas. Every setting is a guess: read, mend and keep it.
The settings are explained in listwright's docs/x-list.md.`;
const GUESSED = `While this is set, check enforces only what any list owes. Once the rest is right, remove it and add
what your API promises, such as paging.pastEnd, sort.unknown and invalid.`;

const INLINE_WIDTH = 90;

/** An OpenAPI Overlay that gives the user's document the inferred `x-list`s, with what they share stated once. */
export function overlayFor(contract: Contract): string {
  const { title, lists } = contract;
  const all = lists.map(({ settings }) => asObject(settings));
  // What is inferred anew must inherit no stand-ins.
  const canShare = all.length > 1 && !lists.some(({ assumed }) => assumed.has('envelope'));
  const { guessed, ...shared } = canShare ? commonTo(all) : { guessed: true };
  const convention = { guessed, ...shared };
  const own = lists.map(({ path, method }, index) => ({
    target: `$.paths['${path.replace(/['\\]/g, '\\$&')}'].${method.toLowerCase()}`,
    update: { 'x-list': without(all[index] ?? {}, convention) },
  }));
  const actions = [{ target: '$', update: { 'x-list': convention } }, ...own];
  const overlay = new Document(
    { overlay: '1.0.0', info: { title: `List behaviour of ${title}`, version: '1' }, actions },
    { aliasDuplicateObjects: false },
  );
  overlay.commentBefore = asComment(HEADER.split('\n'));
  const flag = overlay.getIn(['actions', 0, 'update', 'x-list'], true);
  const flagName = isMap(flag) ? flag.items[0]?.key : undefined;
  if (isScalar(flagName)) flagName.commentBefore = asComment(GUESSED.split('\n'));

  for (const [index, list] of lists.entries()) {
    const [gaps, observations = []] = [gapsIn(list, contract), draftOf(list, contract)?.observations];
    const notes = [list.id, ...observations.map((text) => `Seen: ${text}`), ...gaps.map((text) => `Open: ${text}`)];
    Object.assign(overlay.getIn(['actions', index + 1], true) as Node, {
      spaceBefore: true,
      commentBefore: asComment(notes),
    });
  }
  for (const index of actions.keys()) writeLeavesInline(overlay.getIn(['actions', index, 'update', 'x-list'], true));
  return overlay.toString({ lineWidth: 0 });
}

/** A line break in a name from the document would end the comment. */
function asComment(lines: string[]): string {
  return lines.map((line) => ` ${line.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}`).join('\n');
}

function commonTo([first = {}, ...others]: JsonObject[]): JsonObject {
  const entries = Object.entries(first).map(([name, value]) => {
    const values = others.map((other) => getIn(other, [name]));
    if (values.every((each) => isDeepStrictEqual(each, value))) return [name, value];
    // A filter or a field is understood only as a whole.
    const shared =
      ['paging', 'sort', 'reports'].includes(name) && values.every(isObject)
        ? commonTo([asObject(value), ...values])
        : {};
    return [name, Object.keys(shared).length > 0 ? shared : undefined];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function without(settings: JsonObject, shared: JsonObject): JsonObject {
  const differing = Object.entries(settings).filter(
    ([name, value]) => !isDeepStrictEqual(value, getIn(shared, [name])),
  );
  return Object.fromEntries(
    differing.map(([name, value]) => [name, isObject(value) ? without(value, asObject(getIn(shared, [name]))) : value]),
  );
}

/** A setting that is a short list, or a few plain values, reads best on one line. */
function writeLeavesInline(node: unknown): void {
  for (const { value } of isMap(node) ? node.items : []) {
    if (isSeq(value)) value.flow = true;
    if (!isMap(value)) continue;
    writeLeavesInline(value);
    const isLeaf = value.items.every((item) => !isMap(item.value));
    value.flow =
      isLeaf &&
      value.items.reduce((width, { key, value: each }) => width + `${key}: ${each}, `.length, 0) < INLINE_WIDTH;
  }
}

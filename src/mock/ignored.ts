import type { RequestHandler } from 'express';
import { cached } from '../contract/cached.ts';
import type { Contract, ListOperation, Operation, Parameter } from '../contract/model.ts';
import { tailOf } from '../contract/path-query.ts';
import { claimedSlots } from '../contract/traits.ts';
import { readParameter, splitPairs } from '../contract/wire/read.ts';
import { bracketPath } from '../dialects/wire.ts';
import { oneLine, truncate } from '../query/text.ts';
import { carriesBody } from '../server/carried-body.ts';
import type { Routes } from '../server/routes.ts';

/** A query parameter that had no effect on the mock's answer. */
export interface IgnoredParameter {
  operation: string;
  parameter: string;
  /** One line that is safe to print, and holds no value. */
  message: string;
}

interface Parts {
  routes: Routes<Operation>;
  /** The operations whose handlers may give any declared parameter a meaning. */
  scripted?: ReadonlyMap<string, unknown>;
  onIgnored: (ignored: IgnoredParameter) => void;
}

const MAX_NAMES = 50;
const MAX_NAME_LENGTH = 80;
/** Anything else that stands without a value may itself be one, such as a token. */
const PLAIN_WORD = /^[a-z_-]{1,20}$/i;

/** Names each query parameter that the mock does not understand, once for each operation. */
export function noticeIgnored({ operations }: Contract, { routes, scripted, onIgnored }: Parts): RequestHandler {
  const credentials = operations.flatMap(({ security }) => security.flat());
  const secrets = new Set(credentials.map(({ name }) => name.toLowerCase()));
  const judgeOf = cached((operation: Operation) => createJudge(operation, scripted?.has(operation.id) ?? false));

  function notice(operation: Operation, query: string): void {
    for (const [name, raw] of splitPairs(query)) {
      const ignored = mayBeSecret(name, raw, secrets) ? undefined : judgeOf(operation)(name);
      if (ignored) onIgnored(ignored);
    }
  }

  return (request, response, next) => {
    const { url } = request;
    const at = url.indexOf('?');
    // A link with a carried body was written by the mock itself.
    const operation = at < 0 || carriesBody(url) ? undefined : routes.match(request)?.operation;
    // A request that is refused has had nothing ignored.
    if (operation) response.once('finish', () => response.statusCode < 400 && notice(operation, url.slice(at + 1)));
    next();
  };
}

/** Has something to say about a name only the first time, and remembers only so many. */
function createJudge(operation: Operation, isScripted: boolean): (name: string) => IgnoredParameter | undefined {
  const [understood, named] = [new Set<string>(), new Set<string>()];
  return (name) => {
    const parameter = truncate(name, MAX_NAME_LENGTH);
    if (named.size >= MAX_NAMES || understood.has(name) || named.has(parameter)) return undefined;
    const reason = reasonToIgnore(name, operation, isScripted);
    if (!reason) {
      if (understood.size < MAX_NAMES) understood.add(parameter);
      return undefined;
    }
    named.add(parameter);
    const last = named.size === MAX_NAMES ? ' No more will be named for this operation.' : '';
    const message = oneLine(`${operation.id} ignores the query parameter "${parameter}": ${reason}.${last}`);
    return { operation: operation.id, parameter, message };
  };
}

function mayBeSecret(name: string, raw: string, secrets: Set<string>): boolean {
  const [head = ''] = bracketPath(name.toLowerCase());
  return secrets.has(name.toLowerCase()) || secrets.has(head) || (/^=*$/.test(raw) && !PLAIN_WORD.test(name));
}

function reasonToIgnore(name: string, operation: Operation | ListOperation, isScripted: boolean): string | undefined {
  if (tailOf(operation.path).some(([fixed]) => fixed === name)) return undefined;
  const isList = 'paging' in operation;
  if (isList && hasMeaning(name, operation)) return undefined;
  const { parameters } = operation;
  if (!parameters.some((each) => takes(each, name, parameters))) return 'the contract does not declare it';
  return isList && !isScripted ? 'x-list gives it no meaning' : undefined;
}

/** An object may come packed in one parameter, whose parts are what `x-list` speaks of. */
function hasMeaning(name: string, list: ListOperation): boolean {
  const options = list.filtering.options.filter(({ fields }) => fields.length > 0);
  return claimedSlots({ ...list, filtering: { ...list.filtering, options } }).some(
    (slot) => slot.in === 'query' && (slot.name === name || slot.name.startsWith(`${name}[`)),
  );
}

/** Whether the parameter's style makes the name one of its own, as `filter[a]` may be of `filter`. */
function takes(parameter: Parameter, name: string, siblings: Parameter[]): boolean {
  if (parameter.in !== 'query') return false;
  return readParameter(parameter, { path: {}, query: [[name, '1']], headers: {} }, siblings) !== undefined;
}

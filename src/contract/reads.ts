import type { ListOperation, Operation } from './model.ts';

export const SAFE_METHODS = ['GET', 'HEAD', 'QUERY'];
const READS = /^(search|query|list|filter|find)$/;
const ACTIONS = new Set(
  `abort accept ack acknowledge activate add append apply approve archive assign attach ban block buy cancel charge
  claim clean cleanup clear clone close commit complete confirm consume copy create deactivate delete deploy dequeue
  destroy detach disable dismiss drop edit enable erase evict exec execute expire export flush follow generate grant
  import insert install invite invoke kill launch lease lock mark merge migrate modify move mutate new notify patch
  pause pay pop promote publish purge put reboot refresh refund regenerate register reindex reject remove rename renew
  replace reset restart restore resume retry revoke rotate run save schedule send set share start stop submit subscribe
  suspend sync terminate transfer trigger truncate unlock unsubscribe update upload upsert wipe write`.split(/\s+/),
);

function wordsOf(name: string): string[] {
  return (
    name
      .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** Whether a request to the operation with this method changes nothing, as far as its document can tell. */
export function onlyReads(operation: Operation | ListOperation, method = operation.method): boolean {
  if (SAFE_METHODS.includes(method)) return true;
  return (
    method === 'POST' &&
    operation.method === 'POST' &&
    'paging' in operation &&
    (!operation.guessed || isPlainSearch(operation))
  );
}

function isPlainSearch({ path, node, responses }: ListOperation): boolean {
  const fixed = path.replace(/\{[^}]*\}/g, '');
  // `Sites_List` names its subject first, and `/contact-list` is a thing.
  const [verb = ''] = wordsOf(String(node.operationId ?? '').replace(/^[A-Z][^_]*[_.]/, ''));
  const ending = /[/:.]_?([a-z]+)\/?$/i.exec(fixed)?.[1]?.toLowerCase() ?? '';
  const names = [...wordsOf(fixed), ...wordsOf(String(node.operationId ?? ''))];
  // A summary starts with its verb: "Creates a saved search".
  const [told = ''] = wordsOf(String(node.summary ?? ''));
  const suggestsAction = [...names, told, told.replace(/s$/, '')].some((word) => ACTIONS.has(word));
  return (READS.test(verb) || READS.test(ending)) && !suggestsAction && !responses.has('201') && !responses.has('202');
}

const OWN_VERBS = {
  create: /^(add|create|insert|new|register|save)$/,
  update: /^(edit|modify|patch|put|replace|save|set|update)$/,
  delete: /^(delete|destroy|remove)$/,
};
const MANY_AT_ONCE = /^(all|batch|bulk|many)$/;

/** Whether the operation creates, updates or deletes one row, and by its name does nothing else. */
export function isPlainWrite({ method, node, body, success }: Operation, action: keyof typeof OWN_VERBS): boolean {
  // Only the verb says what is done: `createPaymentRun` creates, and `Orders_Refund` refunds.
  const named = wordsOf(String(node.operationId ?? ''));
  const [told = ''] = wordsOf(String(node.summary ?? ''));
  const verb = named.find((word) => OWN_VERBS[action].test(word)) ?? named.find((word) => ACTIONS.has(word));
  const verbs = [verb ?? '', told, told.replace(/s$/, '')];
  const doesMore = verbs.some((word) => ACTIONS.has(word) && !OWN_VERBS[action].test(word)) || named.includes('upsert');
  const isOfMany = named.some((word) => MANY_AT_ONCE.test(word)) || body?.schema.type === 'array';
  const isDeferred = success.status === 202 && action === 'create';
  return !doesMore && !isOfMany && !isDeferred && (action !== 'update' || method !== 'POST');
}

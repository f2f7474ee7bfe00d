import { cached } from '../contract/cached.ts';
import { errorFormatOf } from '../contract/lists/list.ts';
import type { Content, Contract, ListOperation, Operation } from '../contract/model.ts';
import { Schema } from '../contract/schema/schema.ts';
import type { BadRequest, Reply } from '../dialects/wire.ts';
import { groupBy, rankBy, unique } from '../query/collections.ts';
import { errorReply, type HttpError } from './errors.ts';

/** An error as the contract writes it: for this operation, or else as most of its errors look. */
export function refusalOf(
  error: HttpError | BadRequest,
  contract: Contract,
  operation?: Operation | ListOperation,
  format = operation ? errorFormatOf(operation, contract) : contract.errors,
): Reply {
  return errorReply(error, format, operation, usualError(contract));
}

/** How most of a contract's errors look. A schema that only one status uses may well be true of that status alone. */
const usualError = cached(({ operations, document }: Contract): Content | undefined => {
  const errors = operations.flatMap(({ responses }) =>
    [...responses].flatMap(([status, { content }]) =>
      content && /^([45]|default)/.test(status) ? [{ status, ...content }] : [],
    ),
  );
  const ofType = commonest(errors, ({ mediaType }) => mediaType);
  const alike = commonest(ofType, ({ schema }) => schema);
  const [first] = alike;
  const isGeneral = unique(alike.map(({ status }) => status)).length > 1;
  return first && { mediaType: first.mediaType, schema: isGeneral ? first.schema : new Schema(document) };
});

function commonest<T>(items: T[], keyOf: (item: T) => unknown): T[] {
  return rankBy(groupBy(items, keyOf).values(), (group) => group.length)[0] ?? [];
}

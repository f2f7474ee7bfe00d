import type { Operation } from '../contract/model.ts';
import { responseFor } from '../contract/operations.ts';
import { withoutMarked } from '../contract/schema/marks.ts';
import type { Reply } from '../dialects/wire.ts';

/** A status that is not documented may well carry the body of the success. */
export function withoutWriteOnly(reply: Reply, operation: Operation): Reply {
  const { schema } = responseFor(operation, reply.status)?.content ?? {};
  const isDescribed = schema && operation.responses.has(String(reply.status));
  const success = !isDescribed ? operation.success.content?.schema : undefined;
  const body = withoutMarked(reply.body, schema, 'response');
  return { ...reply, body: success === schema ? body : withoutMarked(body, success, 'response') };
}

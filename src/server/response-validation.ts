import { cached } from '../contract/cached.ts';
import { isJsonType } from '../contract/media-types.ts';
import type { Operation } from '../contract/model.ts';
import { responseFor } from '../contract/operations.ts';
import { Schema } from '../contract/schema/schema.ts';
import type { Reply } from '../dialects/wire.ts';
import { formatJson } from '../protocol/json.ts';
import { formatPointer } from '../query/json.ts';
import { createJudge } from './judge.ts';
import { isBytes } from './streams.ts';

const judgeOf = cached(({ document, nodes }: Schema) =>
  createJudge(new Schema(document, { required: ['body'], properties: { body: { allOf: nodes } } }), 'response'),
);

/** Throws unless the contract documents the status, and a JSON body fits its schema. */
export async function assertDocumented(reply: Reply, operation: Operation): Promise<void> {
  const faults = await faultsOf(reply, operation);
  if (faults.length > 0)
    throw new Error(`The ${reply.status} of ${operation.id} breaks the contract: ${faults.join('; ')}`);
}

async function faultsOf({ status, headers, body }: Reply, operation: Operation): Promise<string[]> {
  const documented = responseFor(operation, status);
  if (!documented) return ['the status is not documented'];
  if (status === 204 || operation.method === 'HEAD') return [];
  if (documented.mediaTypes.length === 0) return body === undefined ? [] : ['no body is documented'];
  if (body === undefined) return ['the body is missing'];
  if (isBytes(body) || !isJsonType(headers['content-type'])) return [];
  if (!documented.content) return ['no JSON body is documented'];
  const judge = await judgeOf(documented.content.schema);
  // Dates and bigints are judged as the client will read them.
  const complaints = await judge({ body: JSON.parse(formatJson(body)) });
  return complaints.map(({ path, message }) => `${formatPointer(path.slice(1)) || 'the body'} ${message}`);
}

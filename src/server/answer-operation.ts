import { isJsonType } from '../contract/media-types.ts';
import type { Operation, ResponseSpec } from '../contract/model.ts';
import { responseFor } from '../contract/operations.ts';
import type { Reply } from '../dialects/wire.ts';
import type { OperationResult } from './handlers.ts';
import { isBytes } from './streams.ts';
import { withoutWriteOnly } from './write-only.ts';

/** What a handler has returned, with the media type that the contract gives its status. */
export function replyOf(operation: Operation, result: OperationResult): Reply {
  const { status = operation.success.status, headers = {}, body } = result;
  const documented = responseFor(operation, status);
  const type = mediaTypeFor(body, documented?.mediaTypes.length ? documented : operation.success);
  const lowered = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
  const reply = { status, headers: { 'content-type': type, ...Object.fromEntries(lowered) }, body };
  return isBytes(body) ? reply : withoutWriteOnly(reply, operation);
}

function mediaTypeFor(body: unknown, { content, mediaTypes }: ResponseSpec): string {
  const exact = mediaTypes.filter((type) => !type.includes('*') && /^[ -~]+$/.test(type));
  const raw = exact.filter((type) => !isJsonType(type));
  if (!isBytes(body))
    return content?.mediaType ?? (typeof body === 'object' ? 'application/json' : (raw[0] ?? 'text/plain'));
  // A file may have come from a client, so its own type counts only if the contract names it.
  const own = body instanceof Blob ? exact.find((type) => type === body.type) : undefined;
  return own ?? raw[0] ?? exact[0] ?? 'application/octet-stream';
}

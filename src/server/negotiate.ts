import type { Request } from 'express';
import type { ListOperation } from '../contract/model.ts';
import type { Schema } from '../contract/schema/schema.ts';
import type { Reply } from '../dialects/wire.ts';

/** Turns a reply into XML if the operation has that form and the client prefers it. */
export async function negotiate(reply: Reply, operation: ListOperation, request: Request): Promise<Reply> {
  if (!operation.xml) return reply;
  const { toRailsXml, XML_TYPE } = await import('../dialects/xml.ts');
  const headers = { ...reply.headers, vary: 'Accept' };
  if (request.accepts(['application/json', XML_TYPE]) !== XML_TYPE) return { ...reply, headers };
  const schemaAt = (path: string[]): Schema | undefined =>
    path.reduce<Schema | undefined>(
      (schema, name) => schema?.properties.get(name)?.member,
      operation.success.content?.schema.member,
    );
  const body = toRailsXml(reply.body, (path) => schemaAt(path)?.fieldType);
  return { ...reply, headers: { ...headers, 'content-type': `${XML_TYPE}; charset=utf-8` }, body };
}

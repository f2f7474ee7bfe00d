import { cached } from '../contract/cached.ts';
import type { ListOperation } from '../contract/model.ts';
import { withholdsFields, withoutMarked } from '../contract/schema/marks.ts';
import type { Schema } from '../contract/schema/schema.ts';
import { addLink, isLinkHeader, RELATIONS, type Relation } from '../dialects/paging/links.ts';
import type { Report } from '../dialects/paging/types.ts';
import { type Reply, readOne, type Slot, writeMessage } from '../dialects/wire.ts';
import { parsePointer, withIn } from '../query/json.ts';
import type { ListPage } from '../query/list-query.ts';
import type { Row } from '../query/row.ts';
import { writeEcho } from './echo.ts';
import type { ListCall } from './list-call.ts';
import { isSwitchedOff } from './list-call.ts';
import { factsOf, type Served } from './page-facts.ts';

interface Reported {
  report: Report;
  slot: Slot;
  value: unknown;
}

const LINKS: Partial<Record<Report, Relation>> = RELATIONS;

export function writeEnvelope(call: ListCall, served: Served): Reply {
  const { operation, wire } = call;
  const { omit, paging } = operation;
  const omits = omit?.truthy.includes(String(readOne(wire, omit.slot))) ? omit : undefined;
  let reply = replyWithRows(operation, served.page, omits?.fields);
  const facts = factsOf(call, served);
  for (const [report, slot] of Object.entries(paging.reports) as [Report, Slot][]) {
    if ((omits?.links && LINKS[report]) || isSwitchedOff(call, report)) continue;
    reply = writeReport(reply, operation, { report, slot, value: facts[report]() });
  }
  return writeEcho(reply, operation, served.request);
}

function replyWithRows(operation: ListOperation, page: ListPage, omitted?: string[]): Reply {
  const { status, content } = operation.success;
  const headers = { 'content-type': content?.mediaType ?? 'application/json' };
  const { scalar } = operation;
  const rows =
    scalar === undefined ? page.rows.map(publicView(operation, omitted)) : page.rows.map((row) => row[scalar]);
  return writeMessage<Reply>({ status, headers, body: page.envelope }, operation.items, rows);
}

function writeReport(reply: Reply, { id, success }: ListOperation, { report, slot, value }: Reported): Reply {
  if (value === undefined) throw new Error(`The handler of ${id} must return the counts in query.counts`);
  const relation = LINKS[report];
  if (relation && isLinkHeader(slot)) return value === null ? reply : addLink(reply, relation, String(value));
  return writeMessage(reply, slot, value ?? nothingFor(slot, success.content?.schema));
}

const hiddenPathsOf = cached(({ fields }: ListOperation) =>
  [...fields.values()].filter((field) => field.hidden).map((field) => field.path),
);

/** Rows as responses show them: without hidden and `writeOnly` fields. */
export function publicView(operation: ListOperation, omitted: string[] = []): (row: Row) => Row {
  const paths = [...hiddenPathsOf(operation), ...omitted].map((path) => path.split('.'));
  if (paths.length === 0 && !withholdsFields(operation.row, 'response')) return (row) => row;
  return (row) =>
    paths.reduce((rest, path) => withIn(rest, path, undefined), withoutMarked(row, operation.row, 'response')) as Row;
}

/** How the schema lets "none" be written: as null, by leaving the field out, or as empty text. */
function nothingFor(slot: Slot, body: Schema | undefined): null | undefined | '' {
  const path = parsePointer(slot.name);
  const schema = slot.in === 'body' ? body?.at(path) : undefined;
  if (!schema || schema.nullable || !schema.type) return null;
  const isRequired = body?.at(path.slice(0, -1))?.required.includes(path.at(-1) ?? '');
  return isRequired ? '' : undefined;
}

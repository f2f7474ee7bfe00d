import type { ListOperation } from '../../contract/model.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { BadRequest, readMessage, writeMessage } from '../../dialects/wire.ts';
import { asArray, asObject } from '../../query/json.ts';
import type { Field } from '../../query/row.ts';
import { answerList } from '../../server/answer-list.ts';
import { errorReply, HttpError } from '../../server/errors.ts';
import { crash, type Fault, ignoreIt, isFirstPage, onPage, onRefusal, onReply } from './fault.ts';

const anywhere = (): boolean => true;

function onRows(change: (row: Record<string, unknown>, list: ListOperation) => unknown): Fault['answer'] {
  return onReply((reply, { operation, query }) => {
    const rows = asArray(readMessage(reply, operation.items));
    const changed = rows.map((row, index) =>
      index === 7 && !isFirstPage(query) ? change(asObject(row), operation) : row,
    );
    return writeMessage(reply, operation.items, changed);
  });
}

/** A required field that is neither sorted nor filtered on, so that losing it breaks nothing else. */
function unlistedField({ row, key, sorting, filtering }: ListOperation): string | undefined {
  const used = [...key, ...sorting.fields, ...filtering.options.flatMap(({ fields }) => fields)];
  return row.required.find((name) => !used.some(({ path }) => path.split('.')[0] === name));
}

function isFree(schema: Schema | undefined): boolean {
  return schema?.parts.every((part) => Object.keys(part).join() === 'type') ?? false;
}

/** A field of free text that no key, sort or filter reads. */
function idleText({ row, fields, key, sorting, filtering }: ListOperation): Field | undefined {
  const read = [...key, ...sorting.fields, ...filtering.options.flatMap((option) => option.fields)].map(
    ({ path }) => path,
  );
  return [...fields.values()].find(
    ({ type, path }) => type === 'string' && !read.includes(path) && isFree(row.properties.get(path)),
  );
}

export const responseFaults: Fault[] = [
  {
    name: 'null-for-empty',
    description: 'A page without rows has null in place of [].',
    rule: 'empty-page',
    occursIn: anywhere,
    answer: onReply(
      (reply, { operation, page }) => page.rows.length === 0 && writeMessage(reply, operation.items, null),
    ),
  },
  {
    name: 'null-when-nothing-matches',
    description: 'A filter that matches nothing gives null in place of [], though a page past the end is right.',
    rule: 'empty-page',
    occursIn: anywhere,
    answer: onReply((reply, { operation, page }) => page.total === 0 && writeMessage(reply, operation.items, null)),
  },
  {
    name: 'row-lacks-required-field',
    description: 'One row on each later page lacks a required field.',
    rule: 'response-schema',
    occursIn: (list) => unlistedField(list),
    answer: onRows((row, list) => ({ ...row, [unlistedField(list) ?? '']: undefined })),
  },
  {
    name: 'wrong-content-type',
    description: 'JSON is sent as text/html.',
    rule: 'response-schema',
    occursIn: ({ xml }) => !xml,
    answer: onReply((reply) => ({ ...reply, headers: { ...reply.headers, 'content-type': 'text/html' } })),
  },
  {
    name: 'second-page-500',
    description: 'Every page but the first gives a 500.',
    rule: 'responds',
    occursIn: anywhere,
    answer: onPage((query, fetchPage) => (isFirstPage(query) ? fetchPage(query) : crash())),
  },
  {
    name: 'error-under-200',
    description: 'An error body comes with status 200.',
    rule: 'response-schema',
    occursIn: anywhere,
    answer: (call) =>
      answerList(call).catch((error) => {
        if (!(error instanceof BadRequest)) throw error;
        return { ...errorReply(error, call.operation.errors, call.operation), status: 200 };
      }),
  },
  {
    name: 'error-body-differs',
    description: "Errors have the framework's own body instead of the documented one.",
    rule: 'error-body',
    occursIn: ({ errors, assumed }) => errors.body && !assumed.has('error-body'),
    misread: (list) => ({ ...list, errors: { ...list.errors, body: { statusCode: '{status}', message: '{detail}' } } }),
  },
  {
    name: 'invalid-filter-ignored',
    description: 'A filter value of the wrong type is silently dropped.',
    rule: 'invalid-filter',
    occursIn: ({ rejectsInvalid, filtering }) =>
      rejectsInvalid && filtering.options.some(({ slot, type }) => slot && type !== 'string'),
    misread: (list) => ({ ...list, parameters: list.parameters.filter((parameter) => parameter.in === 'path') }),
    answer: onRefusal(({ filtering }) => filtering.options.map(({ slot }) => slot), ignoreIt),
  },
  {
    name: 'unknown-parent-is-empty',
    description: 'A list under a row that does not exist is an empty page instead of a 404.',
    rule: 'unknown-parent',
    occursIn: ({ path }) => path.includes('{'),
    answer: onPage((query, fetchPage) =>
      fetchPage(query).catch((error) => {
        if (error instanceof HttpError) return { rows: [], total: 0 };
        throw error;
      }),
    ),
  },
  {
    name: 'auth-not-enforced',
    description: 'The list is open to anyone.',
    rule: 'auth',
    occursIn: ({ security }) => security.length > 0,
    misread: (list) => ({ ...list, security: [] }),
  },
  {
    name: 'second-credential-not-enforced',
    description: 'Of two credentials, only the first is looked at.',
    rule: 'auth',
    occursIn: ({ security }) => (security[0]?.length ?? 0) > 1,
    misread: (list) => ({ ...list, security: list.security.map((credentials) => credentials.slice(0, 1)) }),
  },
  {
    name: 'listed-rows-are-stale',
    description: 'The list is served from a copy, whose text differs from what each row has at its own path.',
    rule: 'same-row',
    occursIn: (list) => list.path.split('/').length === 2 && idleText(list),
    answer: onPage(async (query, fetchPage, { operation }) => {
      const page = await fetchPage(query);
      return { ...page, rows: page.rows.map((row) => ({ ...row, [idleText(operation)?.path ?? '']: 'Stale' })) };
    }),
  },
];

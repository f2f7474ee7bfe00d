import { STATUS_CODES } from 'node:http';
import type { Content, ErrorFormat, Operation } from '../contract/model.ts';
import { responseFor } from '../contract/operations.ts';
import type { Schema } from '../contract/schema/schema.ts';
import { BadRequest, type Problem, type Reply } from '../dialects/wire.ts';
import { getIn, isObject, parsePointer } from '../query/json.ts';

/**
 * Throw it from a handler to answer with the contract's error body.
 * @example throw new HttpError(404, `No asset is called ${identifier}`);
 */
export class HttpError extends Error {
  override name = 'HttpError';
  readonly status: number;

  constructor(status: number, detail = STATUS_CODES[status] ?? 'Error') {
    super(detail);
    this.status = status;
  }
}

interface Facts {
  status: number;
  title: string;
  code: string | number;
  detail: string;
  parameter?: string;
  pointer?: string;
  in?: string;
  problems?: Problem[];
}

/** `usual` stands in where the operation documents no body for the status. */
export function errorReply(
  error: HttpError | BadRequest,
  format: ErrorFormat,
  operation?: Operation,
  usual?: Content,
): Reply {
  const status = error instanceof BadRequest ? format.status : error.status;
  const title = STATUS_CODES[status] ?? 'Error';
  const facts: Facts = {
    status,
    title,
    code: format.codes[status] ?? title.toLowerCase().replaceAll(' ', '_'),
    detail: error.message,
    parameter: error instanceof BadRequest ? error.parameter : undefined,
    problems: error instanceof BadRequest ? error.problems : undefined,
  };
  const content = (operation && responseFor(operation, status)?.content) ?? usual;
  const body = format.body ? fillTemplate(format.body, facts) : bodyFor(content, facts);
  const headers = { 'content-type': content?.mediaType ?? 'application/json' };
  return { status, headers, body: body ?? { status, title, detail: facts.detail } };
}

/** Problem details may be extended, so they list the bad fields even if their schema has no place for them. */
function bodyFor(content: Content | undefined, facts: Facts): unknown {
  const { status, title, detail, problems } = facts;
  const errors = problems?.map(({ pointer, parameter, detail }) =>
    pointer === undefined ? { parameter, detail } : { pointer, detail },
  );
  const body = content && fillSchema(content.schema, '', facts, 0);
  if (!content || body === undefined) return { status, title, detail, errors };
  const isOpen = ['additionalProperties', 'unevaluatedProperties'].every(
    (keyword) => (content.schema.get(keyword) ?? true) === true,
  );
  const isExtended = isOpen && /problem\+json/i.test(content.mediaType) && isObject(body) && !('errors' in body);
  return isExtended ? { ...body, errors } : body;
}

/** An entry whose placeholder has no value is left out, and so is an object that this empties. */
function fillTemplate(template: unknown, facts: Facts): unknown {
  if (Array.isArray(template)) return template.map((each) => fillTemplate(each, facts));
  if (isObject(template)) {
    const entries = Object.entries(template).map((entry) => entry.map((part) => fillTemplate(part, facts)));
    const filled = entries.filter((entry) => !entry.includes(undefined));
    return filled.length === 0 && entries.length > 0 ? undefined : Object.fromEntries(filled);
  }
  if (typeof template !== 'string') return template;
  const whole = /^\{(\w+)\}$/.exec(template)?.[1];
  if (whole) return getIn(facts, [whole]);
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(getIn(facts, [name]) ?? ''));
}

const MEANINGFUL = /^(errors?|status(_?code)?|code|type|title|message|msg|details?|reason|(error_)?description)$/i;

const FIELD_LIST = /^(invalid[-_]?param(eter)?s|violations|(field|validation)[-_]?errors)$/i;
const FIELD_NAME = /^(field|name|param(eter)?|property)$/i;

/** Without a template, the documented error schema is filled in by what its fields are called. */
function fillSchema(schema: Schema, name: string, facts: Facts, depth: number): unknown {
  const { values, type, choices } = schema;
  if (depth > 5) return undefined;
  if (choices[0]) return fillSchema(choices[0], name, facts, depth + 1);
  if (values) return values.find((value) => value === facts.code || value === facts.status) ?? values[0];
  if (type === 'integer' || type === 'number') return facts.status;
  if (type === 'boolean') return false;
  if (type === 'array' && /^(loc|path)$/.test(name)) return stepsTo(facts, name === 'loc');
  if (type === 'array') {
    const each = facts.problems?.map((problem) => ({ ...facts, ...problem, problems: undefined })) ?? [facts];
    return each.map((own) => fillSchema(schema.items, name, own, depth + 1) ?? own.detail);
  }
  if (type === 'string') return textFor(name, schema, facts);
  const wanted = [...schema.properties].filter(([key]) => schema.required.includes(key) || isKnown(key, facts, depth));
  if (wanted.length === 0) return depth > 0 ? {} : undefined;
  return Object.fromEntries(wanted.map(([key, property]) => [key, fillSchema(property, key, facts, depth + 1)]));
}

/** The bad field as a list of names. A `loc` starts with the part of the request. */
function stepsTo({ pointer, parameter, in: place = 'query' }: Facts, withPlace: boolean): string[] {
  if (parameter === undefined) return [];
  return [...(withPlace ? [place] : []), ...(pointer === undefined ? [parameter] : parsePointer(pointer))];
}

function isKnown(name: string, { pointer, parameter, problems }: Facts, depth: number): boolean {
  if (name === 'pointer') return pointer !== undefined;
  if (FIELD_LIST.test(name)) return problems !== undefined;
  if (name === 'source' || FIELD_NAME.test(name)) return depth > 0 && parameter !== undefined;
  return MEANINGFUL.test(name);
}

function textFor(name: string, schema: Schema, facts: Facts): string {
  if (name === 'pointer') return facts.pointer ?? '';
  if (FIELD_NAME.test(name) && facts.parameter) return facts.parameter;
  const format = String(schema.get('format'));
  if (format === 'date-time') return new Date().toISOString();
  if (format.startsWith('uri')) return 'about:blank';
  if (/^(code|type)$/i.test(name)) return String(facts.code);
  return /^(title|status)$/i.test(name) ? facts.title : facts.detail;
}

import type { ListSyntax } from '../dialects/request.ts';
import type { Slot } from '../dialects/wire.ts';
import type { Rebase, Style } from '../protocol/parameters.ts';
import type { JsonObject } from '../query/json.ts';
import type { Field } from '../query/row.ts';

import type { Schema } from './schema/schema.ts';
import type { Assumption, EchoPlace, XFilterable, XList } from './x-list.ts';

export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie';
  required: boolean;
  deprecated: boolean;
  style: string;
  explode: boolean;
  /** It has JSON `content`, and its schema is that of the content. */
  json: boolean;
  /** The parts of it that `x-list` knows to be lists, where its schema may not say: `filter[order]`. */
  lists?: string[];
  allowReserved: boolean;
  description: string;
  example?: unknown;
  schema: Schema;
}

export interface Credential {
  /** The name of the security scheme. */
  scheme: string;
  /** `tls` is a client certificate. Nobody can present an `unknown` scheme, so what requires one stays shut. */
  in: 'header' | 'query' | 'cookie' | 'tls' | 'unknown';
  name: string;
  /** What comes before the secret, such as `Bearer`. */
  prefix?: string;
  /** The scopes or roles that the operation requires of it. */
  scopes: string[];
}

export interface Content {
  /** With its parameters, as documented. */
  mediaType: string;
  schema: Schema;
}

export interface ResponseSpec {
  content?: Content;
  /** Every documented media type, JSON or not. */
  mediaTypes: string[];
  headers: Map<string, Schema>;
}

export interface Operation {
  /** The `operationId`, or a name made from the method and path. */
  id: string;
  method: string;
  path: string;
  /** The Operation Object as written, and where it stands in the document. */
  node: JsonObject;
  nodePath: string[];
  parameters: Parameter[];
  /** A JSON request body. */
  body?: Content & { required: boolean };
  bodyMediaTypes: string[];
  /** How the fields of a form or multipart body are written. */
  encoding: Record<string, Style & { contentType?: string }>;
  /** Set when the operation, or its path, has a server with another base path than the document's. */
  rebase?: Rebase;
  responses: Map<string, ResponseSpec>;
  /** The lowest documented 2xx. */
  success: ResponseSpec & { status: number };
  /** Any one of the lists will do, and all of its credentials are needed. Empty when the operation is open. */
  security: Credential[][];
}

export interface Echo extends Partial<Record<EchoPlace, Slot>> {
  filterable?: Omit<XFilterable, 'at'> & { at: Slot };
}

export interface ErrorFormat {
  /** The status of a rejected request. */
  status: number;
  body?: unknown;
  codes: Record<string, string | number>;
}

export interface ListOperation extends Operation, ListSyntax {
  /** The settings it was built from, convention included. */
  settings: XList;
  items: Slot;
  /** Where the response holds plain values, `row` is an object with this one field. */
  scalar?: string;
  row: Schema;
  /** Empty when rows have no identity but their content. */
  key: Field[];
  collection: string;
  fields: Map<string, Field>;
  rejectsInvalid: boolean;
  bareDates: boolean;
  echo: Echo;
  omit?: { slot: Slot; truthy: string[]; links: boolean; fields: string[] };
  xml?: 'rails';
  errors: ErrorFormat;
  assumed: ReadonlySet<Assumption>;
  guessed: boolean;
}

/** A guess at the `x-list` of one operation. */
export interface Draft {
  operation: Operation;
  settings: XList;
  /** What could not be worked out, and what would help. */
  gaps: string[];
  /** What the document leaves open about the sort. It is kept apart, since a preset or a server may settle it. */
  sortGap?: string;
  /** The inputs that no name explains, until a server has been asked about them. */
  unexplained?: { name: string; reference: string }[];
  /** What a live server showed. */
  observations: string[];
  /** The response has no schema that says where the rows are. */
  isUntyped: boolean;
}

/** An OpenAPI document, understood. */
export interface Contract {
  title: string;
  /** One self-contained OpenAPI 3 document, with overlays applied. */
  document: JsonObject;
  operations: Operation[];
  lists: ListOperation[];
  errors: ErrorFormat;
  /** What the user should hear about, though it does not stop the work. */
  warnings: string[];
  /** The local files that it was read from. */
  files: string[];
  /** Set when the document had no `x-list`: that document, and the guesses that were added to it. */
  inferred?: { document: JsonObject; drafts: Draft[] };
}

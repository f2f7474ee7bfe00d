import type { IncomingHttpHeaders } from 'node:http';
import type { Table } from './table.ts';
import type { Row } from './values.ts';

export interface Call {
  method: string;
  url: URL;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Answer {
  /** A string is sent as XML, anything else as JSON. */
  body: unknown;
  status?: number;
  headers?: Record<string, string | number>;
}

/** One convention. `answer` throws a Refusal for an error, and `error` gives it a body. */
export interface Api {
  tables: Record<string, Table>;
  answer(call: Call): Answer;
  error(status: number, message: string): Row;
}

export const KEY = 'test-key-1234';

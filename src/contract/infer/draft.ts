import type { Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import type { XList } from '../x-list.ts';

/** A guess at the `x-list` of one operation. */
export interface Draft {
  operation: Operation;
  settings: XList;
  /** What could not be worked out, and what would help. */
  gaps: string[];
  /** What a live server showed. */
  observations: string[];
  /** The response has no schema that says where the rows are. */
  isUntyped: boolean;
}

/** What is known of a success response: from the document, or from a live server. */
export interface ResponseShape {
  body: Schema;
  headers: string[];
  /** A field such as `count` was seen to exceed the rows of its page. */
  isCountTotal?: boolean;
}

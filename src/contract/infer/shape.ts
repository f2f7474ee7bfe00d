import type { Schema } from '../schema/schema.ts';

/** What is known of a success response: from the document, or from a live server. */
export interface ResponseShape {
  body: Schema;
  headers: string[];
  /** A field such as `count` was seen to exceed the rows of its page. */
  isCountTotal?: boolean;
}

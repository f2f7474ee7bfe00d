import type { Schema } from '../contract/schema/schema.ts';
import { isDefined, unique } from '../query/collections.ts';
import { asArray } from '../query/json.ts';

const UNHEEDED = /^(oneOf|not|if|dependen.*|m..Properties|uniqueItems|contains|prefixItems)$/;

/** The schema asks for something that the makers take no account of, or its parts may contradict each other. */
export function isDoubtful({ parts }: Schema): boolean {
  const types = unique(
    parts
      .map(({ type }) => type)
      .filter(isDefined)
      .map(String),
  );
  return (
    types.length > 1 ||
    parts.some((part) => asArray(part.allOf).length > 1 || Object.keys(part).some((keyword) => UNHEEDED.test(keyword)))
  );
}

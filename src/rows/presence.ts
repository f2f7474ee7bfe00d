import type { Schema } from '../contract/schema/schema.ts';
import { outcomeTest } from './states.ts';
import { type Cell, OF_A_THING } from './thing.ts';

const NULL_SHARE = 0.15;
const ABSENT_SHARE = 0.08;
/** The first rows all have a name, an address, a time of creation and their sums. */
const FIRST_PAGE = 20;
const IS_OF_AN_ADDRESS = /^(line_?1|street|city|postal_code|zip|country)$/;
const IS_EXPECTED = /^((created|updated)(_at|_on)?|quantity|(unit_)?price|(sub_?)?total(_amount)?|amount|currency)$/;

/** How an object may lack a property. */
export interface Lack {
  isRequired: boolean;
  isNullable: boolean;
}

/** Whether an object has a value for a property, unless every one has. */
export function presenceTest(
  cell: Cell,
  object: Schema,
  { isRequired, isNullable }: Lack,
): (() => boolean) | undefined {
  const { schema, name, thing, random } = cell;
  if (isRequired && !isNullable) return undefined;
  const hasHappened = outcomeTest(name, thing);
  if (hasHappened) return schema.type === 'boolean' ? undefined : hasHappened;

  // A schema that requires nothing usually just doesn't say, and a server fills in a default.
  const isAlwaysThere = object.required.length === 0 || schema.get('default') !== undefined;
  if (isAlwaysThere && !isNullable) return undefined;
  const share = isNullable ? NULL_SHARE : ABSENT_SHARE;
  const from = OF_A_THING.has(name) || IS_OF_AN_ADDRESS.test(name) || IS_EXPECTED.test(name) ? FIRST_PAGE : 0;
  return () => thing.serial < from || !random.chance(share);
}

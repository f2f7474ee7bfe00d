import type { Schema } from '../../contract/schema/schema.ts';
import { snakeCase } from '../../rows/maker.ts';
import { Random } from '../../rows/random.ts';
import { valueMaker } from '../../rows/values.ts';

/** The required parts of a body, leaving room at the given paths for what the caller knows better. */
export function madeUpBody(schema: Schema, gaps: string[][] = [], name = ''): unknown {
  if (gaps.some((path) => path.length === 0)) return undefined;
  if (gaps.length === 0) {
    const place = { schema, name: snakeCase(name), owner: '', isKey: false, count: 1, random: new Random(1, name) };
    return schema.get('default') ?? valueMaker(place, { overrides: new Map(), present: new Set() })(0);
  }
  const entries = [...schema.properties]
    .filter(([, inner]) => !inner.isMarked('writeOnly'))
    .map(([property, inner]) => {
      const below = gaps.filter(([head]) => head === property).map((path) => path.slice(1));
      return [
        property,
        below.length > 0 || schema.required.includes(property) ? madeUpBody(inner, below, property) : undefined,
      ];
    });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

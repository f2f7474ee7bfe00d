import { formatPointer } from '../../query/json.ts';
import { cached } from '../cached.ts';
import { type Path, reshape, someWithin } from './reshape.ts';
import { ABSENT_MARK, type Direction, type Schema } from './schema.ts';

const hasMarks = {
  request: cached((schema: Schema) => someWithin(schema, (each) => each.isMarked('readOnly'))),
  response: cached((schema: Schema) => someWithin(schema, (each) => each.isMarked('writeOnly'))),
};

/** Whether some field, at any depth, must not travel in this direction. */
export function withholdsFields(schema: Schema, direction: Direction): boolean {
  return hasMarks[direction](schema);
}

/** A request without its `readOnly` fields, or a response without its `writeOnly` ones. Where variants differ, a mark wins. */
export function withoutMarked(value: unknown, schema: Schema | undefined, direction: Direction): unknown {
  if (!schema || !withholdsFields(schema, direction)) return value;
  return reshape(value, [schema], (member, schemas, path) =>
    isField(path) && schemas.some((each) => each.isMarked(ABSENT_MARK[direction])) ? undefined : member,
  );
}

/** A JSON Pointer to the first field that must not be there. Where variants differ, the field may be lawful. */
export function findMarked(value: unknown, schema: Schema, direction: Direction): string | undefined {
  if (!withholdsFields(schema, direction)) return undefined;
  let found: string | undefined;
  reshape(value, [schema], (member, schemas, path) => {
    const isMarked = (each: Schema): boolean => each.isMarked(ABSENT_MARK[direction]);
    // A null gives nothing away, and many serializers cannot leave a field out.
    if (member !== null && isField(path) && schemas.length > 0 && schemas.every(isMarked))
      found ??= formatPointer(path.map(String));
    return member;
  });
  return found;
}

/** The marks mean nothing on the items of a list. */
function isField(path: Path): boolean {
  return typeof path.at(-1) === 'string';
}

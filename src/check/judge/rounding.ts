import { isRange, leavesOf } from '../../query/filter.ts';
import { formatInstant, MILLISECOND, parseInstant, precisionOf } from '../../query/instant.ts';
import { type Field, type Row, readField } from '../../query/row.ts';
import { irregular, keyOf } from '../list/page.ts';
import type { Session } from '../list/session.ts';
import type { Walk } from '../list/walk.ts';

/**
 * Many servers store microseconds and show milliseconds or seconds. A row that sits on a bound then looks wrongly
 * kept or dropped, just as if `<` had been written for `<=`. This tells the two apart, and remembers a rounded field.
 */
export async function discoverRounding(session: Session, walk: Walk, suspects: Row[]): Promise<boolean> {
  for (const { option, values } of leavesOf({ and: walk.ask.criteria ?? [] })) {
    const [field] = option.fields;
    if (field?.type !== 'timestamp' || session.memory.rounded.has(field.path)) continue;
    const isOnBound = (row: Row): boolean => {
      const text = String(readField(row, field.path));
      return values.some(
        (bound) => Math.abs(Number(parseInstant(text)) - Number(parseInstant(String(bound)))) < precisionOf(text),
      );
    };
    const row = suspects.find(isOnBound);
    if (row && (await liesWithinItsLastDigit(session, field, row, walk.pages.length))) {
      session.memory.rounded.add(field.path);
      return true;
    }
  }
  return false;
}

/** If two bounds within the row's last shown digit treat it differently, its true value lies between them. */
async function liesWithinItsLastDigit(session: Session, field: Field, row: Row, depth: number): Promise<boolean> {
  const { filtering, sorting } = session.operation;
  const option = filtering.options.find(({ op, fields }) => isRange(op) && fields[0]?.path === field.path);
  const text = String(readField(row, field.path));
  const [shown, unit] = [parseInstant(text), precisionOf(text)];
  if (!option || shown === undefined || unit < MILLISECOND) return false;
  const { ask } = await session.sample();
  // Sorted from the bound outwards, the row is on the first page if it is kept at all. Otherwise it may lie as deep as it did.
  const name = sorting.fields.find(({ path }) => path === field.path)?.name;
  const sort = name ? [{ name, direction: option.op.startsWith('gt') ? 'asc' : 'desc' } as const] : ask.sort;
  const isKept = async (bound: number): Promise<boolean> => {
    const criteria = [{ option, values: [formatInstant(bound)] }];
    const page = await session.get(irregular({ ...ask, sort, criteria }));
    const { keys } = name || !page.isReadable ? page : await session.walk(page.ask, depth);
    return keys.includes(keyOf(session.operation, row));
  };
  // Both bounds lie strictly inside one second or one millisecond, so a server that reads fewer digits than they have
  // takes them for the same.
  const inner = unit > MILLISECOND ? [shown, shown + unit - MILLISECOND] : [];
  const spans = [[shown, unit], [shown - unit, unit], ...inner.map((start) => [start, MILLISECOND] as const)] as const;
  for (const [start, length] of spans) {
    const step = length / 1000;
    if ((await isKept(start + step)) !== (await isKept(start + length - step))) return true;
  }
  return false;
}

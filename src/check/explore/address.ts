import { parseInstant } from '../../query/instant.ts';
import { AFTER_KEY, CURSORS, DIRECTIONS, OFFSETS, PAGES, type Pair, SIZES, SORTS } from './spellings.ts';

const SECRET_NAME = /key|token|secret|passw|pwd|signature|credential|session|jwt|auth(?!or(?!i[sz]))|^sig$|^pass$/i;
/** Long, and with both letters and digits. A UUID is far more often the id of a parent. */
const SECRET_VALUE = /^(?![\da-f]{8}-)(?=.*\d)(?=.*[a-z])[\w+/=.~-]{24,}$/i;
/** `from=2024` is a year. */
const LARGEST_VAGUE_OFFSET = 999;

export type Role = 'size' | 'position' | 'cursor' | 'sort' | 'secret' | 'kept';

export function roleOf([name, value]: Pair): Role {
  const isIn = (names: string[]): boolean => names.some((each) => each.toLowerCase() === name.toLowerCase());
  const isCount = /^\d+$/.test(value) && !(/^(from|start)$/.test(name) && Number(value) > LARGEST_VAGUE_OFFSET);
  if (isCount && isIn(SIZES)) return 'size';
  if (isCount && isIn([...PAGES, ...OFFSETS])) return 'position';
  if (isIn([...CURSORS, ...AFTER_KEY]) && parseInstant(value) === undefined) return 'cursor';
  if (isIn(DIRECTIONS) && /^(asc|desc)/i.test(value)) return 'sort';
  if (isIn(SORTS) ? !/^\d+$/.test(value) : /^(\$?sort|order(by)?)[[.]/.test(name)) return 'sort';
  return isSecretName(name) || SECRET_VALUE.test(value) ? 'secret' : 'kept';
}

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) && !/keyword/i.test(name);
}

export function pairsIn({ searchParams }: URL, ...roles: Role[]): Pair[] {
  return [...searchParams].filter((pair) => roles.includes(roleOf(pair)));
}

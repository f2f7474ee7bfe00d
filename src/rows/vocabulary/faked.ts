import { faker } from '@faker-js/faker/locale/en';
import { unique } from '../../query/collections.ts';

/** So many draws of Faker's, the same in every process. It is too slow to call for each row. */
function drawn(count: number, draw: () => string): string[] {
  faker.seed(count);
  return unique(Array.from({ length: count }, draw));
}

/** One word each, so that a full name can be taken apart again. */
const isWord = (name: string): boolean => /^[A-Za-z]+$/.test(name);

export const FIRST_NAMES = drawn(100, () => faker.person.firstName()).filter(isWord);
export const LAST_NAMES = drawn(60, () => faker.person.lastName()).filter(isWord);
export const STREETS = drawn(80, () => faker.location.street());

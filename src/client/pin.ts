import { type ListRoute, read, written } from './routes.ts';

/** Adds the sort without which pages would not fit together. A direction that the caller gave without a field is kept. */
export function withPinnedSort({ pin }: ListRoute, input: object): object {
  const [unless, ...values] = pin ?? [];
  const given = unless && read(input, unless);
  const isSorted = typeof given === 'object' && given !== null ? Object.keys(given).length > 0 : Boolean(given);
  if (isSorted) return input;
  return values.reduce((next, [place, value], index) => {
    const ownDirection = index > 0 && read(next, place);
    return written(next, place, ownDirection || value);
  }, input);
}

import type { ListOperation } from '../../contract/model.ts';
import type { PageSize } from '../../dialects/paging/types.ts';
import { readOne, write } from '../../dialects/wire.ts';
import { crash, type Fault, ignoreIt, onQuery, onRefusal, onReport, onWire } from './fault.ts';

function withSize(change: (size: PageSize) => Partial<PageSize>): Fault['misread'] {
  return (list) => ({
    ...list,
    paging: { ...list.paging, size: { ...list.paging.size, ...change(list.paging.size) } },
  });
}

const sizeSlot = ({ paging }: ListOperation) => [paging.size.slot];
const clamps = ({ paging }: ListOperation): boolean => paging.size.over === 'clamp';

/** The faults that use this read a size of 0 as every row. */
const negativeMeansAll = onWire((wire, { paging: { size } }) => {
  const asked = Number(readOne(wire, size.slot));
  return asked <= 0 ? write(wire, size.slot, asked < 0 ? 0 : 1) : wire;
});

export const sizeFaults: Fault[] = [
  {
    name: 'size-ignored',
    description: 'Every page has the default size.',
    rule: 'page-size',
    occursIn: ({ paging }) => paging.size.slot,
    answer: onQuery((_, { paging }) => ({ size: paging.size.served })),
  },
  {
    name: 'size-one-too-many',
    description: 'The extra row that was fetched to see whether more follow is sent too.',
    rule: 'page-size',
    occursIn: ({ paging }) => paging.size.slot,
    answer: onQuery(({ size }) => ({ size: size + 1 })),
  },
  {
    name: 'default-size-wrong',
    description: 'The default size is half of the documented one.',
    rule: 'default-size',
    occursIn: ({ paging: { size }, assumed }) => size.default && !size.required && !assumed.has('default-size'),
    misread: withSize(({ served }) => ({ served: Math.ceil(served / 2) })),
  },
  {
    name: 'size-not-capped',
    description: 'Any size is served, however large.',
    rule: 'max-size',
    occursIn: ({ paging }) => paging.size.max && !paging.size.allowed,
    misread: withSize(() => ({ max: undefined })),
  },
  {
    name: 'cap-off-by-one',
    description: 'The cap is one row too high.',
    rule: 'max-size',
    occursIn: ({ paging }) => paging.size.max && !paging.size.allowed,
    misread: withSize(({ max = 0 }) => ({ max: max + 1 })),
  },
  {
    name: 'clamp-rejects',
    description: 'A size above the maximum gets a 400 instead of being clamped.',
    rule: 'max-size',
    occursIn: clamps,
    misread: withSize(() => ({ over: 'reject' })),
  },
  {
    name: 'clamp-not-reported',
    description: 'A size above the maximum is clamped, but reported as it was asked for.',
    rule: 'max-size',
    occursIn: clamps,
    answer: onReport('size', (size, { wire, operation }) => Number(readOne(wire, operation.paging.size.slot) ?? size)),
  },
  {
    name: 'clamp-to-default',
    description: 'A size above the maximum falls back to the default.',
    rule: 'max-size',
    occursIn: clamps,
    answer: onWire((wire, { paging: { size } }) =>
      Number(readOne(wire, size.slot)) > (size.max ?? 0) ? write(wire, size.slot, undefined) : wire,
    ),
  },
  {
    name: 'zero-size-means-all',
    description: 'A size of 0 should be rejected, and returns every row.',
    rule: 'invalid-size',
    occursIn: ({ rejectsInvalid, paging }) => rejectsInvalid && paging.size.slot,
    misread: withSize(() => ({ zero: 'all' })),
  },
  {
    name: 'negative-size-bypasses-cap',
    description: 'A negative size returns every row.',
    rule: 'max-size',
    occursIn: ({ rejectsInvalid, paging }) => !rejectsInvalid && paging.size.max,
    misread: withSize(() => ({ zero: 'all' })),
    answer: negativeMeansAll,
  },
  {
    name: 'invalid-size-ignored',
    spreads: true,
    description: 'A size that is not allowed silently becomes the default.',
    rule: 'invalid-size',
    occursIn: ({ rejectsInvalid, paging }) => rejectsInvalid && paging.size.slot,
    answer: onRefusal(sizeSlot, ignoreIt),
  },
  {
    name: 'fractional-size-truncated',
    description: 'The size is read with parseInt, so 1.5 passes as 1.',
    rule: 'invalid-size',
    occursIn: ({ rejectsInvalid, paging }) => rejectsInvalid && paging.size.slot,
    answer: onWire((wire, { paging: { size } }) => {
      const whole = /^(\d+)\./.exec(String(readOne(wire, size.slot)))?.[1];
      return whole ? write(wire, size.slot, whole) : wire;
    }),
  },
  {
    name: 'invalid-size-500',
    description: 'A size that is not allowed reaches the database, and gives a 500.',
    rule: 'no-server-error',
    occursIn: ({ rejectsInvalid, paging }) => !rejectsInvalid && paging.size.slot,
    answer: onRefusal(sizeSlot, crash),
  },
  {
    name: 'size-reports-row-count',
    description: 'The reported size is the number of rows on the page.',
    rule: 'reported-size',
    occursIn: ({ paging }) => paging.reports.size,
    answer: onReport('size', (_, { page }) => page.rows.length),
  },
  {
    name: 'negative-size-lifts-own-cap',
    description: 'The server has a cap that the contract does not mention, and a negative size gets round it.',
    rule: 'negative-size',
    occursIn: ({ rejectsInvalid, paging: { size } }) => !rejectsInvalid && size.slot && !size.max && !size.zero,
    misread: withSize(() => ({ zero: 'all', max: 100, over: 'clamp' })),
    answer: negativeMeansAll,
  },
];

import type { ListOperation } from '../../contract/model.ts';
import { encodeSort, sortDialects } from '../../dialects/sort/index.ts';
import { readOne, write } from '../../dialects/wire.ts';
import { crash, type Fault, onRefusal, onWire } from './fault.ts';

const rejectsUnknown = ({ sorting }: ListOperation): boolean => sorting.unknown === 'reject';

/** Faults in how a sort that the contract does not allow is answered. */
export const sortRefusalFaults: Fault[] = [
  {
    name: 'unknown-sort-ignored',
    description: 'An unknown sort field is silently dropped.',
    rule: 'unknown-sort',
    occursIn: rejectsUnknown,
    misread: (list) => ({ ...list, sorting: { ...list.sorting, unknown: 'ignore' } }),
  },
  {
    name: 'only-first-sort-key-validated',
    description: 'An unknown sort field is rejected in first place, and dropped in any other.',
    rule: 'unknown-sort',
    occursIn: (list) => rejectsUnknown(list) && list.sorting.multiple,
    answer: onWire((wire, { sorting }) => {
      const [first, ...rest] = sorting.syntax ? sortDialects[sorting.syntax.style].decode(wire, sorting.syntax) : [];
      const known = rest.filter(({ name }) => sorting.fields.some((field) => field.name === name));
      return first ? encodeSort(wire, [first, ...known], sorting) : wire;
    }),
  },
  {
    name: 'unknown-sort-500',
    description: 'An unknown sort field reaches the database, and gives a 500.',
    rule: 'no-server-error',
    occursIn: ({ sorting }) => sorting.syntax && !sorting.unknown,
    answer: onRefusal(({ sorting }) => [sorting.syntax?.slot], crash),
  },
  {
    name: 'invalid-direction-ignored',
    description: 'A sort with a wrong direction is silently dropped.',
    rule: 'invalid-direction',
    occursIn: ({ rejectsInvalid, sorting }) => rejectsInvalid && sorting.syntax?.style === 'trailing',
    answer: onWire((wire, { sorting }) =>
      / (?!asc$|desc$)\w+$/.test(String(readOne(wire, sorting.syntax?.slot)).replaceAll(', ', ','))
        ? write(wire, sorting.syntax?.slot, undefined)
        : wire,
    ),
  },
];

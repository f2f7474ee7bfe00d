import { textsOf } from '../phrases.ts';
import type { Cell, Thing } from '../thing.ts';
import { DEPENDENTS } from '../vocabulary/fields.ts';
import { billAgreement } from './bills.ts';
import { countAgreement, stockAgreement } from './counts.ts';
import { type Agreement, numberWriter, type Part, partNamed, partsOf, readNumber, textWriter } from './parts.ts';

// Most fields agree because they are worked out from one `Thing`. These follow from the values of other fields.

const SOLD_OUT_SHARE = 0.15;
const MINUTE = 60_000;

/** `isFree` says which properties may be changed. */
export function agreementsOf({ schema, thing }: Cell, isFree: (property: string) => boolean): Agreement[] {
  const parts = partsOf(schema, isFree);
  return [
    ...parts.flatMap((part) => [...countAgreement(part, parts), ...rangeAgreement(part, parts)]),
    ...billAgreement(parts, thing),
    ...stockAgreement(parts, () => thing.luck < SOLD_OUT_SHARE),
    ...durationAgreement(parts),
    ...dependentAgreements(parts, thing),
  ];
}

/** `min_price` is not above `max_price`. */
function rangeAgreement(min: Part, parts: Part[]): Agreement[] {
  const opposite = min.name.replace(/(^|_)min(?=imum|_|$)(imum)?/, '$1max$2');
  const max = opposite === min.name ? undefined : parts.find(({ name }) => name === opposite);
  if (!max) return [];
  const [writeMin, writeMax] = [numberWriter(min), numberWriter(max)];
  return [
    (object) => {
      const [low, high] = [readNumber(object, min), readNumber(object, max)];
      if (low === undefined || high === undefined || low <= high) return;
      writeMin(object, high);
      writeMax(object, low);
    },
  ];
}

/** What lasts so many minutes ends that long after its start. */
function durationAgreement(parts: Part[]): Agreement[] {
  const minutes = partNamed(parts, /^(duration|length)(_in)?_min(ute)?s?$/);
  const times = parts.filter(({ schema }) => minutes && schema.fieldType === 'timestamp');
  const [start, end] = [partNamed(times, /^(start|begin)/), partNamed(times, /^end/)];
  if (!start || !end) return [];
  const write = textWriter(end);
  return [
    (object) => {
      const time = Date.parse(String(object[start.property])) + (readNumber(object, minutes) ?? Number.NaN) * MINUTE;
      if (!Number.isNaN(time)) write(object, new Date(time).toISOString().replace('.000Z', 'Z'));
    },
  ];
}

/** A cat is no Labrador. */
function dependentAgreements(parts: Part[], thing: Thing): Agreement[] {
  return DEPENDENTS.flatMap(({ field, on, values }): Agreement[] => {
    const dependent = partNamed(parts, field);
    const deciding = dependent && partNamed(parts, on);
    if (!dependent || !deciding) return [];
    const [writeText, writeNumber] = [textWriter(dependent), numberWriter(dependent)];
    const byValue = new Map(Object.entries(values).map(([value, phrases]) => [value, textsOf(phrases)]));
    return [
      (object) => {
        const texts = byValue.get(String(object[deciding.property]).toLowerCase());
        const text = texts?.[thing.serial % texts.length];
        if (text === undefined) return;
        if (dependent.schema.type === 'string') writeText(object, text);
        else writeNumber(object, Number(text));
      },
    ];
  });
}

import type { Maker, Place } from './maker.ts';
import { Random } from './random.ts';

// Fixed, so that a seed gives the same rows on any day.
const END = Date.UTC(2026, 3, 1);
const SPAN = 2 * 365 * 86_400_000;
const MAX_STEPS = 30_000;
const BATCHES = 12;

/** A row is created in the first part of the timeline, so whatever else happens to it comes later. */
const CREATION_SHARE = 0.6;

export function timestampMaker({ name, count, random, schema, isKey }: Place): Maker<string> {
  const steps = isKey ? Math.max(count, 1) : Math.min(MAX_STEPS, Math.max(count * 4, 100));
  const isCreation = /creat|added|regist|start|issued|joined/.test(name);
  const isUpdate = /updat|modif|chang|seen|last|end|expir|finish|closed/.test(name);
  const from = END - SPAN + (isUpdate ? SPAN * CREATION_SHARE : 0);
  const step = (SPAN * (isCreation ? CREATION_SHARE : isUpdate ? 1 - CREATION_SHARE : 1)) / steps;
  const jitter = new Random(random.seed, name);
  const length = schema.get('format') === 'date' ? 10 : 19;
  const texts = new Array<string | undefined>(steps).fill(undefined);
  const at = (index: number): string => {
    const text = texts[index] ?? new Date(from + (index + jitter.next()) * step).toISOString().slice(0, length);
    texts[index] ??= length === 10 ? text : `${text}Z`;
    return texts[index];
  };
  if (isKey) return at;
  // Bulk imports give many rows the very same time, and such ties are what paging gets wrong.
  const batches = Array.from({ length: BATCHES }, () => random.below(steps));
  return () => at(random.chance(0.3) ? random.pick(batches) : random.below(steps));
}

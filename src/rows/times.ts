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
  const { start, share } = periodOf(name);
  const step = (SPAN * share) / steps;
  const jitter = new Random(random.seed, name);
  const isDate = schema.get('format') === 'date';
  const texts = new Array<string | undefined>(steps).fill(undefined);
  const at = (index: number): string => {
    texts[index] ??= formatTime(start + (index + jitter.next()) * step, isDate);
    return texts[index];
  };
  if (isKey) return at;
  // Bulk imports give many rows the very same time, and such ties are what paging gets wrong.
  const batches = Array.from({ length: BATCHES }, () => random.below(steps));
  return () => at(random.chance(0.3) ? random.pick(batches) : random.below(steps));
}

/** Where on the timeline a field's values start, and the share of it that they cover. */
function periodOf(name: string): { start: number; share: number } {
  const isCreation = /creat|added|regist|start|issued|joined/.test(name);
  const isUpdate = /updat|modif|chang|seen|last|end|expir|finish|closed/.test(name);
  const start = END - SPAN + (isUpdate ? SPAN * CREATION_SHARE : 0);
  if (isCreation) return { start, share: CREATION_SHARE };
  return { start, share: isUpdate ? 1 - CREATION_SHARE : 1 };
}

function formatTime(milliseconds: number, isDate: boolean): string {
  const iso = new Date(milliseconds).toISOString();
  return isDate ? iso.slice(0, 10) : `${iso.slice(0, 19)}Z`;
}

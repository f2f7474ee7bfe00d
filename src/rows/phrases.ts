import { LRUCache } from 'lru-cache';
import type { Phrases } from './vocabulary/kind.ts';

const expansions = new LRUCache<Phrases, string[][]>({ max: 200, memoMethod: (phrases) => expandTiers(phrases) });

/** All the texts that the patterns stand for, in groups of which the first is to be used first. */
export function tiersOf(phrases: Phrases): string[][] {
  return expansions.memo(phrases);
}

export function textsOf(phrases: Phrases): string[] {
  return tiersOf(phrases).flat();
}

function expandTiers(phrases: Phrases): string[][] {
  return phrases.split('\n\n').map((tier) => {
    // A line that ends in a bar or an opening brace goes on in the next.
    const unwrapped = tier.trim().replace(/([|{])\n\s*/g, '$1');
    return unwrapped.split(/\n\s*|\|(?![^{]*\})/).flatMap(expand);
  });
}

function expand(pattern: string): string[] {
  const [, before, choices, after = ''] = /^(.*?)\{(.*?)\}(.*)$/.exec(pattern) ?? [];
  if (choices === undefined) return [pattern];
  const endings = expand(after);
  return choices.split('|').flatMap((choice) => endings.map((ending) => `${before}${choice}${ending}`));
}

export function slugOf(text: string, separator = '-'): string {
  const plain = text.normalize('NFD').replace(/['\p{M}]/gu, '');
  return (plain.toLowerCase().match(/[a-z\d]+/g) ?? ['item']).join(separator);
}

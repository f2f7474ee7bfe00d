/** `page_size`, `pageSize`, `page[size]` and `$pageSize` are all the same word. */
export function plain(name: string): string {
  if (/^[a-z]*$/.test(name)) return name;
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

export function wordsIn(text: string): string[] {
  return (
    text
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** A list of names, the likeliest first. */
export function vocabulary(words: string): string[] {
  return words.trim().split(/\s+/);
}

/** An object that holds the whole query: `filter[limit]` is a limit. */
const HOLDER = /^(filter|query|options|params|q)(?=\[(limit|skip|offset|page|take|sort|order|orderBy)\]$)/;

/** The candidate with the likeliest name. Of equals, the first. */
export function byName<T extends { name: string }>(candidates: T[], names: string[]): T | undefined {
  let best: T | undefined;
  let bestRank = names.length;
  for (const candidate of candidates) {
    const rank = names.indexOf(plain(candidate.name.replace(HOLDER, '')));
    if (rank >= 0 && rank < bestRank) [best, bestRank] = [candidate, rank];
  }
  return best;
}

/** What a path lists: its last fixed segment, or the noun of a method's name such as `admin.users.list`. */
export function subjectOf(path: string): string {
  const segments = path
    .split('/')
    .map((segment) => /([^.=]+)\.(list|search)$/.exec(segment)?.[1] ?? segment.replace(/[.:].*$/, ''))
    .filter((segment) => segment && !segment.includes('{'));
  return segments.findLast((segment) => !/^(search|list|query|all)$/i.test(segment)) ?? '';
}

/** `assignee` for `assignee_id` or `assigneeId`. */
export function stemOfId(name: string): string | undefined {
  return /^([^.]+?)(?:_id|Id|ID)$/.exec(name)?.[1];
}

/** `page_size`, `pageSize`, `page[size]` and `$pageSize` are all the same word. */
export function plain(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** A list of names, the likeliest first. */
export function vocabulary(words: string): string[] {
  return words.split(' ');
}

/** The candidate with the likeliest name. Of equals, the first. */
export function byName<T extends { name: string }>(candidates: T[], names: string[]): T | undefined {
  const named = candidates.filter(({ name }) => names.includes(plain(name)));
  return named.sort((a, b) => names.indexOf(plain(a.name)) - names.indexOf(plain(b.name)))[0];
}

/** The last fixed segment of a path: what it lists. */
export function subjectOf(path: string): string {
  const segments = path
    .split('/')
    .map((segment) => segment.replace(/[.:].*$/, ''))
    .filter((segment) => segment && !segment.includes('{'));
  return segments.findLast((segment) => !/^(search|list|query|all)$/i.test(segment)) ?? '';
}

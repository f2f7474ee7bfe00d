interface Cache<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): unknown;
}

export function remember<T>(cache: Cache<NoInfer<T>>, key: string, make: () => T): T {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  cache.set(key, made);
  return made;
}

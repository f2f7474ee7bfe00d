/** English plurals, as far as names in APIs go. */
export function singular(name: string): string {
  return name.replace(/ies$/, 'y').replace(/(ss|x|ch|sh|us)es$|([^s])s$/, '$1$2');
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

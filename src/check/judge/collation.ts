/** Text without what some collations ignore: case, accents, punctuation, spaces and leading zeros. */
export function loosen(text: string): string {
  return foldAccents(text)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(?<!\d)0+(?=\d)/g, '');
}

export function foldAccents(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase().toLowerCase();
}

/**
 * The order of two texts if every reasonable collation agrees on it (bytes, case-folded, ICU, punctuation ignored,
 * natural numbers), and otherwise 0. They agree when the first difference is between two plain letters of one case,
 * or between numbers of equal length, or when one text simply goes on.
 */
export function agreedOrder(a: string, b: string): number {
  if (a === b || a.trim() === '' || b.trim() === '') return 0;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [restA, restB] = [a.slice(at), b.slice(at)];
  if (restA === '' || restB === '') return /[A-Za-z1-9]/.test(restA + restB) ? Math.sign(a.length - b.length) : 0;
  const pair = restA.charAt(0) + restB.charAt(0);
  const isDecided = /^([a-z]{2}|[A-Z]{2})$/.test(pair) || (/^\d\d$/.test(pair) && haveEqualDigits(restA, restB));
  if (!isDecided) return 0;
  return restA < restB ? -1 : 1;
}

/** Both as written, and as a collation that skips punctuation would read them. */
function haveEqualDigits(a: string, b: string): boolean {
  const digits = (text: string): number => /^\d*/.exec(text)?.[0].length ?? 0;
  const joined = (text: string): number => digits(text.replace(/[^\p{L}\p{N}]/gu, ''));
  return digits(a) === digits(b) && joined(a) === joined(b);
}

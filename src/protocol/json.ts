const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** Marks the strings that stand in for integers. No text from outside can guess it. */
const MARK = `int${Math.random().toString(36).slice(2)}:`;

/** Like `JSON.parse`, except that an integer beyond 2^53 is not rounded: `revive` gets its digits. */
export function parseJson(text: string, revive: (digits: string) => unknown = BigInt): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  const isUnsafe = (token: string): boolean => /^-?[1-9]\d{15,99}$/.test(token) && !Number.isSafeInteger(Number(token));
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => (isUnsafe(token) ? `"${MARK}${token}"` : token)),
    (_, value: unknown) =>
      typeof value === 'string' && value.startsWith(MARK) ? revive(value.slice(MARK.length)) : value,
  );
}

/** Like `JSON.stringify`, except that a bigint is written as its digits. */
export function formatJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    const marked = JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? MARK + part : part));
    return marked.replace(new RegExp(`"${MARK}(-?\\d+)"`, 'g'), '$1');
  }
}

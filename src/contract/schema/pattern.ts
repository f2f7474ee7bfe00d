/** `\_` and `\:` are errors under the `u` flag, and Ruby's anchors would be read as letters. */
function portable(pattern: string): string {
  return pattern.replace(/\\(.)/gs, (sequence, character: string) => {
    if (character === 'A') return '^';
    if (character === 'z' || character === 'Z') return '$';
    return /[ !"#%&',:;<=>@_`~-]/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : sequence;
  });
}

/**
 * OpenAPI 3.1 reads patterns with the `u` flag and 3.0 without, but authors write `\p{L}` and `[\w-.]` in both.
 * So a pattern has the flag if it can. `undefined` if it is no ECMA-262 pattern either way.
 */
export function compilePattern(pattern: string): RegExp | undefined {
  const namesSurrogates = /\\ud[89a-f]/i.test(pattern);
  // Without the flag, `\p{L}` would be the text "p{L}".
  const needsFlag = /\\p\{/i.test(pattern);
  const withFlag = namesSurrogates && !needsFlag ? undefined : tryCompile(portable(pattern), 'u');
  return withFlag ?? (needsFlag ? undefined : tryCompile(portable(pattern), ''));
}

function tryCompile(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

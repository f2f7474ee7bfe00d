const STRINGS_AND_DOC_COMMENTS = /'(?:[^'\\\n]|\\.)*'|\/\*\*.*?\*\//g;

/** Imports only the names that the code uses, so that it compiles under `noUnusedLocals`. */
export function typeImports(code: string, namesByModule: Record<string, string[]>): string {
  const bareCode = code.replace(STRINGS_AND_DOC_COMMENTS, '');
  const lines = Object.entries(namesByModule).map(([module, names]) => {
    const used = names.filter((name) => refersTo(bareCode, name));
    return used.length > 0 ? `import type { ${used.join(', ')} } from '${module}';\n` : '';
  });
  return lines.join('');
}

/** A property of the same name, as in `a.name` or `name?:`, is no reference. */
function refersTo(code: string, name: string): boolean {
  return new RegExp(`(?<![\\w.])${name}\\b(?!\\??:)`).test(code);
}

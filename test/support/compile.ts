import { resolve } from 'node:path';
import ts from 'typescript';

/** What a strict consumer's `tsc` would say about these files. */
export function compileErrors(files: string[]): string[] {
  const built = (path: string) => [resolve('dist', path)];
  const program = ts.createProgram(files, {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    strict: true,
    noEmit: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noPropertyAccessFromIndexSignature: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    paths: {
      listwright: built('index.d.ts'),
      'listwright/server': built('server/index.d.ts'),
      'listwright/vitest': built('vitest.d.ts'),
    },
  });
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const line = file?.getLineAndCharacterOfPosition(start).line ?? 0;
    return `${file?.fileName}:${line + 1} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

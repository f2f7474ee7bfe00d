import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Runs the built command, without blocking servers in this process. */
export function listwright(args: string[], { cwd = undefined, env = {} } = {}) {
  const options = { cwd, env: { ...process.env, FORCE_COLOR: '0', ...env }, maxBuffer: 2 ** 26 };
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(process.execPath, [CLI, ...args], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
  });
}

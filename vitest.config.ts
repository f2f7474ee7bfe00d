import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

const SLOW = '**/*.slow.test.ts';

// The checker honours a proxy, and the tests must talk to nothing but their own servers.
for (const name of Object.keys(process.env)) if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name];

// `--mode full` adds the slow suites.
export default defineConfig(({ mode }) => ({
  // Generated code and examples import the package by its name.
  resolve: {
    alias: { 'listwright/server': source('server/index.ts'), 'listwright/sql': source('server/sql/index.ts') },
  },
  test: {
    include: ['src/**/*.test.ts', 'conformance/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: ['**/node_modules/**', ...(mode === 'full' ? [] : [SLOW])],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Loading the OpenAPI tooling anew for each file would take longer than most files' tests.
    isolate: false,
    // So no test may leave a spy or a variable to the next.
    restoreMocks: true,
    unstubEnvs: true,
    maxWorkers: '100%',
  },
}));

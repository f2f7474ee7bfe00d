import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** Vitest starts with the largest files, so the short file that takes longest would run last, and alone. */
class FaultsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (moduleId.endsWith('conformance/faults.test.ts') ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  // Generated code and examples import the package by its name.
  resolve: {
    alias: { 'listwright/server': source('server/index.ts'), 'listwright/sql': source('server/sql/index.ts') },
  },
  test: {
    include: ['src/**/*.test.ts', 'conformance/**/*.test.ts', 'examples/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Loading the OpenAPI tooling anew for each file would take longer than most files' tests.
    isolate: false,
    maxWorkers: '100%',
    sequence: { sequencer: FaultsFirst },
  },
});

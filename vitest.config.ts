import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'conformance/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Loading the OpenAPI tooling anew for each file would take longer than most files' tests.
    isolate: false,
    maxWorkers: '100%',
  },
});

import { defineConfig } from 'vitest/config';

// The suite needs conformance/frameworks/install and a build first, so `npm test` leaves it out.
export default defineConfig({
  test: {
    include: ['conformance/frameworks/*.suite.ts'],
    reporters: ['tree'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['conformance/live.suite.ts'], reporters: ['tree'] } });

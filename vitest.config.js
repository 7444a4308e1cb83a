import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests run the build as it ships, untransformed: worker threads load the same files.
    server: { deps: { external: [/\/dist\//] } },
  },
});

import { defineConfig } from "vitest/config";

// These tests need Chromium or Python, so their names keep them out of the root configuration.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.browser.ts", "*.python.ts"],
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});

import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^ai-em$/, replacement: `${packages}/ai-em/src/index.ts` },
      { find: /^@ai-em\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["{packages,apps,examples,scripts,bench,packaging}/**/*.test.ts"],
    setupFiles: ["scripts/seed-property-tests.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

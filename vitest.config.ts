import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const packages = fileURLToPath(new URL("packages", import.meta.url));

/** The tests that install packages take minutes, so they start first and leave no core idle at the end. */
class InstallsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const installs = ({ moduleId }: TestSpecification) => Number(moduleId.includes("/packaging/"));
    return (await super.sort(files)).sort((a, b) => installs(b) - installs(a));
  }
}

export default defineConfig({
  resolve: {
    alias: [
      { find: /^ai-em$/, replacement: `${packages}/ai-em/src/index.ts` },
      { find: /^@ai-em\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["{packages,apps,examples,scripts,bench,packaging}/**/*.test.ts"],
    sequence: { sequencer: InstallsFirst },
    setupFiles: ["scripts/seed-property-tests.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

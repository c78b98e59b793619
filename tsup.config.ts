import { defineConfig, type Options } from "tsup";

/** How every library is built. A package with more entry points spreads this into its own file. */
export const library: Options = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  // `pnpm typecheck` checks the sources once; here that would take most of the build's time.
  dts: { compilerOptions: { noCheck: true, types: [] } },
  clean: true,
};

export default defineConfig(library);

import { defineConfig, type Options } from "tsup";

/**
 * esbuild escapes strings and names, but leaves regular expressions as they are. A page that states
 * no charset would read those as other characters, or fail to parse them.
 */
const asciiOnly: NonNullable<Options["plugins"]>[number] = {
  name: "ascii-only",
  renderChunk: (code) => ({
    code: code.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),
  }),
};

/** How every library is built. A package with more entry points spreads this into its own file. */
export const library: Options = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  // `pnpm typecheck` checks the sources once; here that would take most of the build's time.
  dts: { compilerOptions: { noCheck: true, types: [] } },
  clean: true,
  plugins: [asciiOnly],
};

export default defineConfig(library);

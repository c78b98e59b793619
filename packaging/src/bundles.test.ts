// Bundles the built packages as a user's site would: build them first.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { published, ROOT } from "../../scripts/workspace.js";

async function bundle(contents, platform) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: join(ROOT, "apps/cli") },
    bundle: true,
    minify: true,
    format: "esm",
    platform,
    // The checkout's paths would lead to the sources.
    tsconfigRaw: "{}",
    logLevel: "error",
    write: false,
  });
  return outputFiles[0].text;
}

it.each(["browser", "node"])("the facade adds nothing to parseSystem, for %s", async (platform) => {
  const own = await bundle('export { parseSystem } from "@ai-em/polynomial"', platform);
  const facade = await bundle('export { parseSystem } from "ai-em"', platform);
  expect(facade.length / own.length).toBeCloseTo(1, 1);
});

it("fit comes without the workers that only fitAsync needs", async () => {
  expect(await bundle('export { fitAsync } from "ai-em"', "browser")).toContain("new Worker(");
  expect(await bundle('export { fit } from "ai-em"', "browser")).not.toContain("new Worker(");
});

it.each(published)("$name is ASCII, so it runs on a page with no charset", ({ folder }) => {
  const dist = join(folder, "dist");
  const scripts = readdirSync(dist, { recursive: true }).filter((file) => /\.c?js$/.test(file));
  expect(scripts).not.toEqual([]);
  expect(
    scripts.filter((file) => /\P{ASCII}/u.test(readFileSync(join(dist, file), "utf8"))),
  ).toEqual([]);
});

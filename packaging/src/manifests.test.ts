import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import getReleasePlan from "@changesets/get-release-plan";
import { intersects } from "semver";
import { describe, expect, it } from "vitest";
import { published, ROOT, readManifest, withDependencies } from "../../scripts/workspace.js";

describe("the root package, which an install from git gives", () => {
  const root = readManifest(ROOT);

  it("lists the outside dependencies of the packages that it holds, with their ranges", () => {
    const list = ({ dependencies = {} }) =>
      Object.entries(dependencies).map(([name, range]) => `${name} ${range}`);
    const needed = withDependencies("@ai-em/cli").flatMap(list);
    const outside = needed.filter((entry) => !entry.includes("workspace:"));
    expect(new Set(list(root))).toEqual(new Set(outside));
  });

  it("has the facade's exports", () => {
    const facade = JSON.stringify(readManifest(join(ROOT, "packages/ai-em")).exports);
    const { "./*": _libraries, ...own } = root.exports;
    expect(JSON.stringify(own)).toBe(facade.replaceAll("./dist/", "./dist/ai-em/dist/"));
  });
});

describe("the lockfile", () => {
  const lines = readFileSync(join(ROOT, "pnpm-lock.yaml"), "utf8").split("\n");

  it("names no host, so that it works with any registry", () => {
    expect(lines.filter((line) => line.includes("://") && !/^ +deprecated:/.test(line))).toEqual(
      [],
    );
  });

  it("holds only packages whose engines admit Node 20", () => {
    const ranges = lines.flatMap((line) => /^ +engines: .*node: '?([^',}]+)/.exec(line)?.[1] ?? []);
    expect(ranges).not.toEqual([]);
    expect(ranges.filter((range) => !intersects(range, "20.x"))).toEqual([]);
  });
});

it.each(published)("$name has no outside dependency that its build does not import", (member) => {
  const dist = join(member.folder, "dist");
  const code = readdirSync(dist)
    .filter((file) => /\.(?:js|d\.ts)$/.test(file))
    .map((file) => readFileSync(join(dist, file), "utf8"))
    .join("\n");
  const isImported = (name) => new RegExp(`(?:from |import\\()["']${name}["'/]`).test(code);
  const outside = Object.keys(member.dependencies ?? {}).filter((name) => !name.includes("ai-em"));
  expect(outside.filter((name) => !isImported(name))).toEqual([]);
});

it("has changesets that can be read, and that name published packages", async () => {
  const { changesets } = await getReleasePlan(ROOT);
  const named = changesets.flatMap(({ releases }) => releases.map(({ name }) => name));
  expect(published.map(({ name }) => name)).toEqual(expect.arrayContaining(named));
  expect(changesets.filter(({ releases }) => releases.length === 0)).toEqual([]);
});

import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { published, ROOT, tarballName } from "../../scripts/workspace.js";
import { commandsWith } from "./manual.js";
import { createSandbox, hasSandbox, INSTALL_TIMEOUT, type Sandbox } from "./sandbox.js";
import { testCommand, testLoading, testUsage } from "./usage.js";

const libraries = published.filter(({ name }) => name !== "@ai-em/cli");

describe.runIf(hasSandbox)("the tarballs", () => {
  let sandbox: Sandbox;
  const tarball = (member) => join(sandbox.folder, "tarballs", tarballName(member));
  const follow = (project, words) => sandbox.install(project, commandsWith(words, sandbox.folder));
  const bytes = (member) => new Uint8Array(readFileSync(tarball(member)));

  beforeAll(async () => {
    sandbox = createSandbox();
    const args = ["exec", "tsx", "scripts/pack.ts", join(sandbox.folder, "tarballs")];
    await promisify(execFile)("pnpm", args, { cwd: ROOT });
  }, INSTALL_TIMEOUT);
  afterAll(() => sandbox.remove());

  it.each(published)("$name holds its build, licence and README, and no more", async (member) => {
    const paths = (await sandbox.run(".", "tar", "-tzf", tarball(member))).trim().split("\n");
    const entries = new Set(paths.map((path) => path.split("/")[1]));
    expect(entries).toEqual(new Set(["dist", "LICENSE", "README.md", "package.json"]));
  });

  it.each(published)("$name passes publint", async (member) => {
    const pack = { tarball: bytes(member).buffer };
    const { messages, pkg } = await publint({ pack, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it.each(published)("$name passes arethetypeswrong", async (member) => {
    const { types, problems = [] } = await checkPackage(
      createPackageFromTarballData(bytes(member)),
    );
    expect(problems).toEqual([]);
    expect(Boolean(types)).toBe(libraries.includes(member));
  });

  describe("installed together by npm", () => {
    beforeAll(() => follow("all", "tarballs/*.tgz"), INSTALL_TIMEOUT);

    testUsage(() => sandbox, "all");
    testLoading(
      () => sandbox,
      "all",
      libraries.map(({ name }) => name),
    );
  });

  describe("added by pnpm", () => {
    beforeAll(() => follow("pnpm", "overrides.yaml"), INSTALL_TIMEOUT);

    testCommand(() => sandbox, "pnpm");
    testLoading(() => sandbox, "pnpm", ["ai-em", "@ai-em/homotopy"]);
  });

  describe("of homotopy, without the facade", () => {
    beforeAll(() => follow("homotopy", "{homotopy,polynomial,numeric}"), INSTALL_TIMEOUT);

    it("bring no other package", () => {
      const list = (path) => readdirSync(join(sandbox.folder, "homotopy/node_modules", path));
      expect(list(".").filter((name) => !name.startsWith("."))).toEqual(["@ai-em"]);
      expect(list("@ai-em").sort()).toEqual(["homotopy", "numeric", "polynomial"]);
    });

    it("solve a system", async () => {
      const { status, roots } = JSON.parse(await sandbox.run("homotopy", "node", "solve.mjs"));
      expect(status).toBe("complete");
      const points = roots.map(({ re }) => re.map((value) => value.toFixed(9)).join(" "));
      expect(points.sort()).toEqual(["2.000000000 3.000000000", "3.000000000 2.000000000"]);
    });
  });
});

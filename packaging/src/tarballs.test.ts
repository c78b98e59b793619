import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { published, ROOT, withDependencies } from "../../scripts/workspace.js";
import { createSandbox, hasSandbox, INSTALL_TIMEOUT, type Sandbox } from "./sandbox.js";
import { testUsage } from "./usage.js";

const libraries = published.filter(({ name }) => name !== "@ai-em/cli");

describe.runIf(hasSandbox)("the tarballs", () => {
  let sandbox: Sandbox;
  const tarball = ({ name, version }) =>
    join(sandbox.folder, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
  const bytes = (member) => new Uint8Array(readFileSync(tarball(member)));

  beforeAll(async () => {
    sandbox = createSandbox();
    const filters = published.map(({ folder }) => `--filter={${folder.slice(ROOT.length)}}`);
    const args = [...filters, "pack", "--pack-destination", sandbox.folder];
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

  describe("installed together", () => {
    beforeAll(() => sandbox.install("all", published.map(tarball)), INSTALL_TIMEOUT);

    testUsage(() => sandbox, "all");

    it("give the same exports by import and by require", async () => {
      const names = libraries.map(({ name }) => name);
      const loaded = JSON.parse(await sandbox.run("all", "node", "load.mjs", ...names));
      expect(loaded).toHaveLength(libraries.length);
      for (const { imported, required } of loaded) {
        expect(imported).not.toEqual([]);
        expect(required).toEqual(imported);
      }
    });
  });

  describe("of homotopy, without the facade", () => {
    const members = withDependencies("@ai-em/homotopy");
    beforeAll(() => sandbox.install("homotopy", members.map(tarball)), INSTALL_TIMEOUT);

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

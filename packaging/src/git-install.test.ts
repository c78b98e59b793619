import { cpSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT, withDependencies } from "../../scripts/workspace.js";
import { commandsWith } from "./manual.js";
import { createSandbox, hasSandbox, INSTALL_TIMEOUT, type Sandbox } from "./sandbox.js";
import { testCommand, testLoading, testUsage } from "./usage.js";

/** Large folders that git would ignore anyway, and hidden ones, where other tests keep scratch. */
const NOT_COPIED = /^(node_modules|dist|\.(?!gitignore$|npm).*)$/;
const COMMITTER = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
const subpaths = withDependencies("@ai-em/cli")
  .filter(({ name }) => /^@ai-em\/(?!cli)/.test(name))
  .map(({ name }) => name.slice(1));

describe.runIf(hasSandbox)("the git repository", () => {
  let sandbox: Sandbox;
  const getSandbox = () => sandbox;
  const inside = (...path) => join(sandbox.folder, ...path);
  const follow = (project, words, settings = {}, clone = "repository") =>
    sandbox.install(project, commandsWith(words, inside(clone)), settings);

  async function commit(repository) {
    const settings = COMMITTER.flatMap((setting) => ["-c", setting]);
    const git = (...args) => sandbox.run(repository, "git", ...settings, ...args);
    await git("init");
    await git("add", "--all");
    await git("commit", "--quiet", "--message", "The working tree");
  }

  beforeAll(async () => {
    sandbox = createSandbox();
    // A new repository of the working tree, so that changes are tested before they are committed.
    const filter = (path) => path === ROOT || !NOT_COPIED.test(basename(path));
    cpSync(ROOT, inside("repository"), { recursive: true, filter });
    await commit("repository");
  });
  afterAll(() => sandbox.remove());

  describe("installed by npm", () => {
    beforeAll(() => follow("npm", "npm install --allow-git"), INSTALL_TIMEOUT);

    it("had no pnpm to call", async () => {
      await expect(sandbox.run(".", "pnpm", "--version")).rejects.toThrow("ENOENT");
    });
    testUsage(getSandbox, "npm", ["subpaths.mts", "subpaths.cts"]);
    testLoading(getSandbox, "npm", subpaths);

    // These share the build above: it is committed, and packed as it is.
    describe("then packed, and installed globally", () => {
      beforeAll(async () => {
        for (const entry of ["package.json", "dist"]) {
          cpSync(inside("npm/node_modules/ai-em", entry), inside("built", entry), {
            recursive: true,
          });
        }
        await commit("built");
        await follow("npm-global", "npm pack", { npm_config_ignore_scripts: "true" }, "built");
        const commands = commandsWith("pnpm add --global", "");
        await sandbox.install("pnpm-global", `cp ../npm-global/*.tgz .\n${commands}`);
      }, INSTALL_TIMEOUT);

      describe.each(["npm-global", "pnpm-global"])("in %s", (project) => {
        testCommand(getSandbox, project, "global/bin/ai-em");
      });
    });
  });

  describe("installed by pnpm", () => {
    beforeAll(async () => {
      // The clone is built by turbo, which finds the checkout's build in its cache.
      const common = await sandbox
        .run(".", "git", "-C", ROOT, "rev-parse", "--git-common-dir")
        .catch(() => ".git");
      const TURBO_CACHE_DIR = resolve(ROOT, common.trim(), "../.turbo/cache");
      await follow("pnpm", "--allow-build", { TURBO_CACHE_DIR });
    }, INSTALL_TIMEOUT);

    testCommand(getSandbox, "pnpm");
    testLoading(getSandbox, "pnpm", ["ai-em", ...subpaths]);
  });
});

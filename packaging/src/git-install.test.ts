import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../../scripts/workspace.js";
import { createSandbox, hasSandbox, INSTALL_TIMEOUT, type Sandbox } from "./sandbox.js";
import { testUsage } from "./usage.js";

/** Large folders that git would ignore anyway, and hidden ones, where other tests keep scratch. */
const NOT_COPIED = /^(node_modules|dist|\.(?!gitignore$|npm).*)$/;
const COMMITTER = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];

describe.runIf(hasSandbox)("npm install of the git repository", () => {
  let sandbox: Sandbox;

  beforeAll(async () => {
    sandbox = createSandbox();
    // A new repository of the working tree, so that changes are tested before they are committed.
    const repository = join(sandbox.folder, "repository");
    const filter = (path) => path === ROOT || !NOT_COPIED.test(basename(path));
    cpSync(ROOT, repository, { recursive: true, filter });
    const settings = COMMITTER.flatMap((setting) => ["-c", setting]);
    const git = (...args) => sandbox.run("repository", "git", ...settings, ...args);
    await git("init");
    await git("add", "--all");
    await git("commit", "--quiet", "--message", "The working tree");
    await sandbox.install("project", [`git+${pathToFileURL(repository)}`]);
  }, INSTALL_TIMEOUT);
  afterAll(() => sandbox.remove());

  it("had no pnpm to call", async () => {
    await expect(sandbox.run(".", "pnpm", "--version")).rejects.toThrow("ENOENT");
  });

  testUsage(() => sandbox, "project");
});

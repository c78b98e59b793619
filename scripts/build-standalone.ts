// Makes the root package installable from git. Its `dist/` is laid out so that Node finds it all:
//
//   dist/ai-em                   the facade, which the root's `exports` name
//   dist/cli                     the command, which the root's `bin` names
//   dist/node_modules/@ai-em/*   the libraries that they import
//   dist/libraries/*             re-exports of each library, since `exports` may not name node_modules
//
// npm and pnpm both clone the repository and install its dependencies. pnpm, which installs the
// whole workspace, then runs this as `prepack`. npm runs only `prepare`, and that twice.
import { exec } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { dependenciesOf, type Package, ROOT, withDependencies } from "./workspace.js";

const OUTPUT = join(ROOT, "dist");
const PLACES: Readonly<Record<string, string>> = { "ai-em": "ai-em", "@ai-em/cli": "cli" };

const members = withDependencies("@ai-em/cli");
const builds = new Map<Package, Promise<unknown>>();
const run = (command: string, cwd: string): Promise<unknown> => promisify(exec)(command, { cwd });

/** Lets the packages find one another while they are built. */
function link({ name, folder }: Package): void {
  const path = join(ROOT, "node_modules", name);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(folder, path, "junction");
}

/** Builds a package once, after its dependencies. */
function build(member: Package): Promise<unknown> {
  const built =
    builds.get(member) ??
    Promise.all(dependenciesOf(member).map(build)).then(() => run("npm run build", member.folder));
  builds.set(member, built);
  return built;
}

function place({ name, folder }: Package): void {
  const target = join(OUTPUT, PLACES[name] ?? join("node_modules", name));
  for (const entry of ["package.json", "dist"]) {
    cpSync(join(folder, entry), join(target, entry), { recursive: true });
  }
}

/** Makes `@ai-em/NAME` importable as `ai-em/NAME`. */
function expose({ name }: Package): void {
  const stem = join(OUTPUT, name.replace("@ai-em", "libraries"));
  mkdirSync(dirname(stem), { recursive: true });
  for (const extension of ["js", "d.ts", "d.cts"]) {
    writeFileSync(`${stem}.${extension}`, `export * from "${name}";\n`);
  }
  writeFileSync(`${stem}.cjs`, `module.exports = require("${name}");\n`);
}

if (existsSync(join(ROOT, "node_modules/.pnpm"))) {
  // pnpm may put the temporary folder deep in its clone, where the path of the socket that the
  // `tsx` command opens is too long. That is also why `prepack` does not use that command.
  // biome-ignore lint/suspicious/noUndeclaredEnvVars: it has no bearing on what is built
  if (process.env.TMPDIR?.includes("node_modules")) delete process.env.TMPDIR;
  await run("pnpm build --filter=@ai-em/cli", ROOT);
} else {
  members.forEach(link);
  await Promise.all(members.map(build));
}
rmSync(OUTPUT, { recursive: true, force: true });
members.forEach(place);
members.filter(({ name }) => !(name in PLACES)).forEach(expose);

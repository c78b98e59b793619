// Makes the root package installable, for `npm install git+…`. npm clones the repository, installs
// the root's dependencies and runs this as `prepare`; it knows nothing of pnpm's workspace. So each
// package is built by its own script, and laid out where Node will find it:
//
//   dist/ai-em                   the facade, which the root's `exports` name
//   dist/cli                     the command, which the root's `bin` names
//   dist/node_modules/@ai-em/*   the libraries that they import
import { exec } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { dependenciesOf, type Package, ROOT, withDependencies } from "./workspace.js";

const OUTPUT = join(ROOT, "dist");
const PLACES: Readonly<Record<string, string>> = { "ai-em": "ai-em", "@ai-em/cli": "cli" };

const members = withDependencies("@ai-em/cli");
/** Only the facade can be imported, so only what it is made of needs type declarations. */
const typed = withDependencies("ai-em");
const builds = new Map<Package, Promise<unknown>>();

/** Lets the packages find one another while they are built. */
function link({ name, folder }: Package): void {
  const path = join(ROOT, "node_modules", name);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(folder, path, "junction");
}

/** Builds a package once, after its dependencies. */
function build(member: Package): Promise<unknown> {
  const command = typed.includes(member) ? "npm run build" : "npm run build -- --no-dts";
  const built =
    builds.get(member) ??
    Promise.all(dependenciesOf(member).map(build)).then(() =>
      promisify(exec)(command, { cwd: member.folder }),
    );
  builds.set(member, built);
  return built;
}

function place({ name, folder }: Package): void {
  const target = join(OUTPUT, PLACES[name] ?? join("node_modules", name));
  for (const entry of ["package.json", "dist"]) {
    cpSync(join(folder, entry), join(target, entry), { recursive: true });
  }
}

// npm runs `prepare` twice in its clone: after installing, and again before packing.
if (!existsSync(OUTPUT)) {
  members.forEach(link);
  await Promise.all(members.map(build));
  members.forEach(place);
}

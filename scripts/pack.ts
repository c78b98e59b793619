// Packs every published package into tarballs/, or into the folder that is given. Beside them goes
// overrides.yaml, without which pnpm looks in the registry for the packages' dependencies.
import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { published, ROOT, tarballName } from "./workspace.js";

const folder = resolve(process.argv[2] ?? join(ROOT, "tarballs"));
const filters = published.map((member) => `"--filter={${member.folder.slice(ROOT.length)}}"`);
execSync(`pnpm ${filters.join(" ")} pack --pack-destination "${folder}"`, { cwd: ROOT });

const overrides = published.map(
  (member) =>
    `  "${member.name}": ${JSON.stringify(`file:${join(folder, tarballName(member))}`)}\n`,
);
writeFileSync(join(folder, "overrides.yaml"), `overrides:\n${overrides.join("")}`);
console.log(`Packed ${published.length} packages into ${folder}`);

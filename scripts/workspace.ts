import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout's folder. */
export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** The fields of a package.json that the scripts read. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly dependencies?: Readonly<Record<string, string>>;
}

/** A package of the workspace. */
export interface Package extends Manifest {
  readonly folder: string;
}

/** The package.json in `folder`. */
export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The packages that a release publishes. */
export const published: readonly Package[] = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
  .filter((folder) => existsSync(join(folder, "package.json")))
  .map((folder) => ({ ...readManifest(folder), folder }))
  .filter((manifest) => !manifest.private);

/** The published packages that `dependent` names as dependencies. */
export function dependenciesOf(dependent: Manifest): Package[] {
  return published.filter(({ name }) => name in (dependent.dependencies ?? {}));
}

/** The package called `name`, and all of the workspace that it needs in order to run. */
export function withDependencies(name: string): Package[] {
  const found = new Set(published.filter((candidate) => candidate.name === name));
  for (const member of found) for (const needed of dependenciesOf(member)) found.add(needed);
  return [...found];
}

/** The file that packing a package gives. */
export function tarballName({ name, version }: Manifest): string {
  return `${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
}

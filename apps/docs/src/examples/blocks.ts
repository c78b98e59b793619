import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../site/paths.js";

/** A fenced block of a Markdown file. */
export interface Block {
  /** From the root of the repository. */
  readonly file: string;
  readonly line: number;
  readonly language: string;
  readonly code: string;
}

const FENCE = /^( *)```(\w*).*\n([\s\S]*?)^\1```/gm;

/** The folders of the workspace's packages, from the root of the repository. */
export function listPackages(): string[] {
  return ["packages", "apps", "examples"]
    .flatMap((parent) => readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`))
    .filter((folder) => existsSync(join(ROOT, folder, "package.json")));
}

/** The blocks of the manual, of the root's Markdown and of each package's; not TypeDoc's signatures. */
export function listBlocks(): Block[] {
  const inside = (folder: string, recursive = false) =>
    readdirSync(join(ROOT, folder), { recursive, encoding: "utf8" }).map((name) =>
      join(folder, name).replaceAll("\\", "/"),
    );
  return [
    ...inside("docs", true),
    ...[".", "examples", ...listPackages()].flatMap((f) => inside(f)),
  ]
    .filter((file) => file.endsWith(".md") && !/^docs\/api\/|CHANGELOG/.test(file))
    .flatMap((file) => {
      const text = readFileSync(join(ROOT, file), "utf8");
      return [...text.matchAll(FENCE)].map(({ 2: language, 3: code, index }) => ({
        file,
        line: text.slice(0, index).split("\n").length,
        language,
        code,
      }));
    });
}

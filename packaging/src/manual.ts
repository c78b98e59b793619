import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/workspace.js";

const page = readFileSync(join(ROOT, "docs/installing.md"), "utf8");
const blocks = [...page.matchAll(/^```shell\n([\s\S]*?)^```/gm)].map(([, code]) => code);

/** The one block of commands in docs/installing.md that holds `words`, for the clone at `clone`. */
export function commandsWith(words: string, clone: string): string {
  const found = blocks.filter((code) => code.includes(words));
  if (found.length !== 1) throw new Error(`${found.length} blocks hold "${words}".`);
  return found[0].replaceAll("/path/to/ai-em", clone);
}

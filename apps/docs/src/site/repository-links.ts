import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import type { MarkdownRenderer } from "vitepress";
import { PAGES } from "./paths.js";

/** A line that is nothing but a link to a worked example. */
const EXAMPLE = /^\[[^\]]+\]\((\S+\/examples\/worked\/src\/\S+\.ts)\)$/gm;
const RELATIVE_LINK = /(?<!!)\[([^\]]+)\]\((\.\.\/[^)#]*)[^)]*\)/g;

/**
 * The pages link to files of the repository, which the site does not serve. A link to a worked
 * example becomes its source and its output, and any other link that leaves docs/ becomes text.
 */
export function repositoryLinks(markdown: MarkdownRenderer): void {
  markdown.core.ruler.before("normalize", "repository-links", (state) => {
    const page: string | undefined = state.env.path;
    if (!page) return;
    const locate = (href: string) => resolve(dirname(page), href);
    state.src = state.src
      .replace(EXAMPLE, (_, href) => showExample(locate(href)))
      .replace(RELATIVE_LINK, (link, text, href) => {
        if (!relative(PAGES, locate(href)).startsWith("..")) return link;
        if (!existsSync(locate(href)))
          throw new Error(`${page} links to ${href}, which is missing.`);
        return text;
      });
  });
}

function showExample(file: string): string {
  const output = execFileSync(process.execPath, ["--import", "tsx", file], {
    cwd: dirname(file),
    encoding: "utf8",
  });
  const fence = (language: string, text: string) => `\`\`\`${language}\n${text}\`\`\``;
  return `${fence("ts", readFileSync(file, "utf8"))}\n\nIt prints:\n\n${fence("text", output)}`;
}

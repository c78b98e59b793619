import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../../", import.meta.url));
/** The site's pages. */
export const PAGES = `${ROOT}docs`;
export const SITE = `${ROOT}apps/docs/.vitepress/dist`;
/** The built `ai-em` command. */
export const COMMAND = `${ROOT}apps/cli/dist/bin.js`;

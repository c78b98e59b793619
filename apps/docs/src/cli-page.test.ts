// docs/cli.md is this test's snapshot of the built command's help. `pnpm docs:cli` rewrites it.
import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { COMMAND, PAGES } from "./site/paths.js";

const help = (...words) =>
  execFileSync("node", [COMMAND, ...words, "--help"], { encoding: "utf8" });
const fence = (text) => `\`\`\`text\n${text.trimEnd()}\n\`\`\``;

it("docs/cli.md has the help of every command, as it is now", async () => {
  const overview = help();
  const listing = overview.split("\nCommands:\n")[1].split("\n\n")[0];
  const commands = listing.match(/(?<=^ {2})(?!help\b)\w+/gm);
  expect(commands).toContain("fit");
  const page = [
    "# The command line",
    "<!-- Written by `pnpm docs:cli` from the help text in apps/cli/src/commands. -->",
    "This is what `--help` prints. See also [the files that are read and written](files.md) and\n[the command in scripts](packages/cli.md).",
    fence(overview),
    ...commands.flatMap((name) => [`## ai-em ${name}`, fence(help(name))]),
  ];
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot(`${PAGES}/cli.md`);
});

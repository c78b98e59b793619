import type { Command } from "commander";

/** The library's options whose flags are not simply their names. */
const RENAMED: Record<string, string> = {
  groups: "--group",
  responseGroups: "--response-group",
  knownPairs: "--known or --pairs",
  header: "--header or --no-header",
};

/** The flag for a library's option, if the command has one. */
export function flagFor(name: string, command: Command): string | undefined {
  const renamed = Object.hasOwn(RENAMED, name) ? RENAMED[name] : undefined;
  const long = renamed?.split(" ")[0];
  const option = command.options.find(
    (each) => each.long === long || each.attributeName() === name,
  );
  return option && (renamed ?? option.long);
}

/**
 * A fit's diagnostics list their options as data. Errors and the readers' notes mark them in
 * backticks, as `name` or `name: value`; this puts the command's flag in the place of each mark.
 */
export function nameFlags(message: string, command: Command): string {
  let isQuoted = false;
  const parts = message.split("`").map((part, k, all) => {
    const [name, value] = part.split(": ");
    const isMark = k % 2 === 1 && k + 1 < all.length;
    const flag = isMark && !isQuoted ? flagFor(name, command) : undefined;
    // A user's own text stands in quotes, and is left alone.
    if (part.replaceAll('\\"', "").split('"').length % 2 === 0) isQuoted = !isQuoted;
    if (!flag) return k % 2 === 0 ? part : `\`${part}${isMark ? "`" : ""}`;
    return value === undefined || value === "false" ? flag : `${flag} ${value.replaceAll('"', "")}`;
  });
  return parts.join("");
}

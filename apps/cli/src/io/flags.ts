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

/** The ways in which libraries mention an option. Quoted text is matched so as to be left alone. */
const MENTION =
  /`(\w+)`|(?<=\boption )"?(\w+)"?(?!:)\b"?|\b(\w+): ("\w+"|\d+|false)|"(?:[^"\\]|\\.)*"|\b([a-z]+[A-Z]\w+)\b/g;

/** Rewrites a library's message so that it names the command's flags in place of options. */
export function nameFlags(message: string, command: Command): string {
  return message.replace(MENTION, (whole, ticked, named, key, value, camel) => {
    const flag = flagFor(ticked ?? named ?? key ?? camel ?? "", command);
    if (!flag) return whole;
    return value === undefined || value === "false" ? flag : `${flag} ${value.replaceAll('"', "")}`;
  });
}

import { Command } from "commander";
import { expect, it } from "vitest";
import { addFit } from "../commands/fit.js";
import { nameFlags } from "./flags.js";

const program = new Command();
addFit(program);

it.each([
  ["Set `decimal` or `responseGroup`.", "Set --decimal or --response-group."],
  ['Try `shuffle: "partial"`, or `intercept: false`.', "Try --shuffle partial, or --no-intercept."],
  ["Raise `maxStarts`, or give `knownPairs`.", "Raise --max-starts, or give --known or --pairs."],
  ['The noise in column "maxStarts" or "`seed`".', 'The noise in column "maxStarts" or "`seed`".'],
  [
    "`maxPaths` is another command's, and ` is alone.",
    "`maxPaths` is another command's, and ` is alone.",
  ],
])("rewords %s", (message, expected) => {
  expect(nameFlags(message, program.commands[0])).toBe(expected);
});

import type { SimulateOptions } from "ai-em";
import { type Command, Option } from "commander";
import { anyNumber, integer, notNegative, positive } from "./values.js";

export interface SimulateFlags extends SimulateOptions {
  readonly responses?: number;
  readonly output?: string;
  readonly truth?: string;
}

const EPILOGUE = `
The columns are x1, x2, ... and y, and with --group-size also group. With
--responses they are y1, y2, ...

Examples:
  ai-em simulate --rows 300 --output shuffled.csv --truth truth.json
  ai-em simulate --columns 4 --snr 30 | ai-em fit - --target y
  ai-em simulate --columns 2 --responses 2 | ai-em fit - --targets y1,y2
  ai-em simulate --group-size 10 | ai-em fit - --target y --group group`;

export function addSimulate(program: Command): Command {
  return program
    .command("simulate")
    .summary("write a shuffled problem and its truth")
    .description(
      "Print a random problem with shuffled responses as CSV. The true coefficients go to standard error.",
    )
    .option("--rows <count>", "rows of the table", positive, 500)
    .option("--columns <count>", "columns of predictors", positive, 3)
    .option("--responses <count>", "columns of responses, which share one pairing", positive)
    .option("--snr <dB>", "the noise, in decibels below the signal", anyNumber, 40)
    .addOption(
      new Option("--noise <sd>", "the noise as a standard deviation instead")
        .argParser(notNegative)
        .conflicts("snr"),
    )
    .option("--intercept <value>", "the true intercept", anyNumber, 0)
    .addOption(
      new Option("--design <law>", "the law of the predictors")
        .choices(["normal", "uniform", "skewed"])
        .default("normal"),
    )
    .option("--shuffled <share>", "the share of the rows that is shuffled", anyNumber, 1)
    .option("--group-size <rows>", "shuffle only within groups of this size", positive)
    .option("--missing <share>", "the share of the responses that is lost", anyNumber, 0)
    .option("--strays <share>", "the share of the rows of predictors that is lost", anyNumber)
    .option("--seed <integer>", "the same seed gives the same problem", integer, 1)
    .option("-o, --output <file>", "write the table to this file instead")
    .option("--truth <file>", "write the coefficients, the noise and the matching as JSON")
    .addHelpText("after", EPILOGUE);
}

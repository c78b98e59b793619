import type { Command } from "commander";
import { addReadingFlags, type ReadingFlags } from "./reading.js";

export interface PredictFlags extends ReadingFlags {
  readonly output?: string;
  readonly json?: boolean;
  readonly strict?: boolean;
}

const EPILOGUE = `
Columns are found by name, in any order. A row that lacks a predictor gets an
empty prediction. There is a warning if the model's verdict was not reliable.

Examples:
  ai-em fit trips.csv --target fuel --save model.json
  ai-em predict model.json planned.csv --output forecast.csv`;

export function addPredict(program: Command): Command {
  const command = program
    .command("predict")
    .summary("apply a saved model to new rows")
    .description(
      "Apply a saved model to new rows, and print them as CSV with a column of predictions.",
    )
    .argument("<model>", "a file written by ai-em fit --save")
    .argument("<table>", "the new rows; - is standard input")
    .option("-o, --output <file>", "write to this file instead")
    .option("--json", "print the predictions and the model's verdict as JSON")
    .option("--strict", "exit with status 3 unless the model's verdict is reliable");
  return addReadingFlags(command).addHelpText("after", EPILOGUE);
}

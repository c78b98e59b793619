import { type Command, Option } from "commander";
import { EXPERIMENTS, QUICK_TRIALS } from "../reproduce/experiments.js";
import { integer, positive } from "./values.js";

export interface ReproduceFlags {
  readonly quick?: boolean;
  readonly only?: string[];
  readonly trials?: number;
  readonly seed: number;
  readonly output: string;
  readonly json?: boolean;
}

const EPILOGUE = `
Noise is set as in the paper: its standard deviation is 10^(-SNR/20), whatever
the size of the signal. The whole run takes minutes, and --quick seconds.

Examples:
  ai-em reproduce --quick
  ai-em reproduce --only snr-4 rows --output figures`;

export function addReproduce(program: Command): Command {
  return program
    .command("reproduce")
    .summary("run the experiments of the paper")
    .description(
      "Run the experiments of section 3.2 of the paper, with fit beside its methods. Prints the tables, and writes results.json and an SVG plot for each experiment.",
    )
    .option("--quick", `${QUICK_TRIALS} trials at three settings of each experiment`)
    .addOption(
      new Option("--only <names...>", "run only these").choices(
        EXPERIMENTS.map(({ name }) => name),
      ),
    )
    .option("--trials <count>", "trials at each setting (default: the paper's)", positive)
    .option("--seed <integer>", "the same seed gives the same errors", integer, 1)
    .option("-o, --output <folder>", "where the files go", "reproduction")
    .option("--json", "print the results as JSON, and nothing else")
    .addHelpText("after", EPILOGUE);
}

import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatBytes, formatShape, formatTime } from "../format.js";
import { inScratchFolder } from "../process.js";
import { judgeFits } from "../quality.js";
import type { Row, Table } from "../table.js";
import { repeat, timeCold } from "../timing.js";

const COMMAND = fileURLToPath(new URL("../../../../apps/cli/dist/bin.js", import.meta.url));
/** Ends a process's standard error with its peak memory in kilobytes. */
const REPORT_MEMORY =
  '--import=data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function runNode(args: string[]): SpawnSyncReturns<string> {
  const run = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (run.status !== 0) throw new Error(`node ${args.join(" ")} failed: ${run.stderr}`);
  return run;
}

function fitRow(rows: number, predictors: number): Row {
  const measure = (folder: string): string[] => {
    const [table, truth] = [join(folder, "table.csv"), join(folder, "truth.json")];
    const shape = [`--rows=${rows}`, `--columns=${predictors}`];
    runNode([COMMAND, "simulate", ...shape, "--output", table, "--truth", truth]);
    const args = [REPORT_MEMORY, COMMAND, "fit", table, "--target", "y", "--json"];
    const { milliseconds, results } = timeCold([args], runNode);
    const [{ stdout, stderr }] = results;
    const peak = 1024 * Number(stderr.trim().split("\n").at(-1));
    const answer = judgeFits([JSON.parse(stdout)], [JSON.parse(readFileSync(truth, "utf8"))]);
    return [formatTime(milliseconds), formatBytes(peak), formatBytes(statSync(table).size), answer];
  };
  return {
    name: `\`ai-em fit --json\`, a CSV file of ${formatShape(predictors, rows)} and the responses`,
    measure: () => inScratchFolder(measure),
  };
}

function startRow(name: string, runs: number, args: string[]): Row {
  return {
    name,
    measure: () => [formatTime(timeCold(repeat(runs, args), runNode).milliseconds), "", "", ""],
  };
}

export function commandTable(quick: boolean): Table {
  const runs = quick ? 3 : 11;
  return {
    id: "command",
    title: "The command",
    header: ["Command", "Time", "Peak memory", "File", "Answer"],
    rows: [
      ...[4, 5].map((predictors) => fitRow(quick ? 5000 : 1_000_000, predictors)),
      startRow("`ai-em --help`", runs, [COMMAND, "--help"]),
      startRow("Node with an empty program", runs, ["--eval", "0"]),
    ],
    method: `From the start of the process to its end, with all its memory. The fit is run once, and the others are medians of ${runs} runs.`,
  };
}

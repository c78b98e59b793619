import { formatNumber } from "@ai-em/report";
import { writeColumns } from "@ai-em/table";
import { type SimulateOptions, type Simulation, simulate } from "ai-em";
import type { SimulateFlags } from "../commands/simulate.js";
import { checkOutputs, writeAtomically, writeOrPrint } from "../io/output.js";
import { delimiterFor } from "../io/tables.js";
import { tell, toJson } from "../io/terminal.js";

export async function runSimulate({ output, truth, ...options }: SimulateFlags): Promise<void> {
  checkOutputs({ "--output": output, "--truth": truth }, []);
  const delimiter = delimiterFor(output);
  const simulation = simulate(options);
  const { X, coefficients, intercept, noise, matching, groups } = simulation;
  const columns = [
    ...(groups ? [{ name: "group", values: groups }] : []),
    ...coefficients.map((_, j) => ({ name: `x${j + 1}`, values: X.map((row) => row[j]) })),
    { name: "y", values: responsesInPlace(simulation, options) },
  ];
  if (truth) await writeAtomically(truth, toJson({ coefficients, intercept, noise, matching }));
  await writeOrPrint(output, writeColumns(columns, { delimiter }));
  const shown = coefficients.map((value) => formatNumber(value, 6)).join(", ");
  tell(`Truth: coefficients ${shown}; intercept ${intercept}; noise ${formatNumber(noise, 3)}`);
}

/** A lost response leaves an empty cell, so the others stay in their groups and on their lines. */
function responsesInPlace(simulation: Simulation, options: SimulateOptions): number[] {
  if (!options.missing) return simulation.y;
  // The same seed shuffles alike whatever is lost.
  const { y, matching } = simulate({ ...options, missing: 0 });
  for (const [row, place] of matching.entries()) {
    if (simulation.matching[row] < 0) y[place] = Number.NaN;
  }
  return y;
}

import { formatNumber } from "@ai-em/report";
import { writeColumns } from "@ai-em/table";
import { simulate } from "ai-em";
import type { SimulateFlags } from "../commands/simulate.js";
import { checkOutputs, writeAtomically, writeOrPrint } from "../io/output.js";
import { delimiterFor } from "../io/tables.js";
import { tell, toJson } from "../io/terminal.js";

export async function runSimulate({ output, truth, ...options }: SimulateFlags): Promise<void> {
  checkOutputs({ "--output": output, "--truth": truth }, []);
  const delimiter = delimiterFor(output);
  const settings = { ...options, responses: options.responses ?? 1 };
  const simulation = simulate(settings);
  // What is lost leaves empty cells, so the rest stays in its groups and on its lines. The same seed
  // draws and shuffles alike whatever is lost.
  const whole =
    options.missing || options.strays
      ? simulate({ ...settings, missing: 0, strays: 0 })
      : simulation;
  const side = (name: "X" | "Y", label: (j: number) => string) => {
    let next = 0;
    const isKept = whole[name].map((row) => {
      const isNext = row.every((value, j) => value === simulation[name][next]?.[j]);
      next += Number(isNext);
      return isNext;
    });
    return whole[name][0].map((_, j) => ({
      name: label(j),
      values: whole[name].map((row, i) => (isKept[i] ? row[j] : Number.NaN)),
    }));
  };
  const columns = [
    ...(whole.groups ? [{ name: "group", values: whole.groups }] : []),
    ...side("X", (j) => `x${j + 1}`),
    ...side("Y", (r) => (options.responses ? `y${r + 1}` : "y")),
  ];
  const { responses, matching } = simulation;
  if (truth)
    await writeAtomically(
      truth,
      toJson({ ...(options.responses ? { responses } : responses[0]), matching }),
    );
  await writeOrPrint(output, writeColumns(columns, { delimiter }));
  for (const { coefficients, intercept, noise } of responses) {
    const shown = coefficients.map((value) => formatNumber(value, 6)).join(", ");
    tell(`Truth: coefficients ${shown}; intercept ${intercept}; noise ${formatNumber(noise, 3)}`);
  }
}

import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { formatNumber } from "@ai-em/report";
import type { ReproduceFlags } from "../commands/reproduce.js";
import { fileError, usageError } from "../io/errors.js";
import { checkOutputs, writeAtomically } from "../io/output.js";
import { withProgress } from "../io/progress.js";
import { paint, print, tabulate, tell, toJson } from "../io/terminal.js";
import {
  AXES,
  ESTIMATES,
  EXPERIMENTS,
  type Experiment,
  QUICK_TRIALS,
} from "../reproduce/experiments.js";
import { plotOutcome } from "../reproduce/plot.js";
import { type Outcome, runExperiment } from "../reproduce/run.js";
import { STOPPING_RULE, TIMED } from "../reproduce/trial.js";

export async function runReproduce(flags: ReproduceFlags): Promise<void> {
  const { output, seed, quick = false } = flags;
  const experiments = chooseExperiments(flags);
  const resultsPath = join(output, "results.json");
  const plotPath = ({ name }: Experiment) => join(output, `${name}.svg`);
  await mkdir(output, { recursive: true }).catch((error) => {
    if (error.code === "EEXIST") throw usageError(`--output ${output} is a file; give a folder.`);
    throw fileError(error, "write", output);
  });
  for (const path of [resultsPath, ...experiments.map(plotPath)]) {
    checkOutputs({ "--output": path }, []);
  }

  const results = { seed, quick, ...STOPPING_RULE, experiments: [] as Outcome[] };
  for (const [index, experiment] of experiments.entries()) {
    tell(`Running ${experiment.name} (${index + 1} of ${experiments.length})`);
    const outcome = await withProgress((onProgress) => {
      const total = experiment.trials * experiment.values.length;
      let done = 0;
      return runExperiment(experiment, seed, () =>
        onProgress?.({ stage: "trials", done: ++done, total }),
      );
    });
    // Written after each experiment, so that a run that is interrupted keeps what it has.
    results.experiments.push(outcome);
    await writeAtomically(resultsPath, `${JSON.stringify(results, null, 2)}\n`);
    await writeAtomically(plotPath(experiment), plotOutcome(outcome));
    if (!flags.json) await print(`${describe(outcome)}\n\n`);
  }
  if (flags.json) await print(toJson(results));
  tell(`Wrote ${resultsPath} and the plots beside it`);
}

function chooseExperiments({ only, quick, trials }: ReproduceFlags): Experiment[] {
  return EXPERIMENTS.filter(({ name }) => only?.includes(name) ?? true).map((experiment) => ({
    ...experiment,
    values: quick ? experiment.quickValues : experiment.values,
    trials: trials ?? (quick ? QUICK_TRIALS : experiment.trials),
  }));
}

function describe({ title, varies, trials, estimates, measurements }: Outcome): string {
  const timed = measurements[0].milliseconds ? TIMED : [];
  const headings = [
    AXES[varies],
    ...estimates.map((name) => ESTIMATES[name]),
    "fit reliable",
    ...timed.map((part) => `${part} ms`),
  ];
  const show = (value = Number.NaN) => formatNumber(value, 2);
  const rows = measurements.map(({ errors, reliable, milliseconds, ...setting }) => [
    setting[varies].toLocaleString("en"),
    ...estimates.map((name) => `${show(errors[name]?.mean)}%`),
    `${reliable.count} of ${trials}`,
    ...timed.map((part) => show(milliseconds?.[part])),
  ]);
  return `${paint.bold(title)}\n${tabulate([headings, ...rows])}`;
}

import { createRandom } from "@ai-em/numeric";
import type { Estimate, Experiment, Setting } from "./experiments.js";
import { runTrial, TIMED, type Trial } from "./trial.js";

/** The trials of one setting, summed up. Errors are percentages. */
export interface Measurement extends Setting {
  readonly errors: Partial<Record<Estimate, { mean: number; median: number }>>;
  /** How many answers `fit` called reliable, and the largest error among them. */
  readonly reliable: { readonly count: number; readonly worstError: number | null };
  /** Median processor time. It alone differs between runs with one seed. */
  readonly milliseconds?: Trial["milliseconds"];
}

export interface Outcome extends Pick<Experiment, "name" | "title" | "varies" | "trials"> {
  readonly estimates: readonly Estimate[];
  readonly measurements: Measurement[];
}

/** Runs an experiment. Trial k has the same seed in every setting, so that curves are smooth. */
export function runExperiment(experiment: Experiment, seed: number, onTrial: () => void): Outcome {
  const { name, title, varies, trials, estimates } = experiment;
  const measurements = experiment.values.map((value) => {
    const setting = { ...experiment.fixed, [varies]: value };
    const random = createRandom(seed);
    const results = Array.from({ length: trials }, () => {
      const trial = runTrial(experiment, setting, random.integer(2 ** 31));
      onTrial();
      return trial;
    });
    return { ...setting, ...sumUp(experiment, results) };
  });
  return { name, title, varies, trials, estimates, measurements };
}

function sumUp({ estimates, timed }: Experiment, trials: readonly Trial[]) {
  const errorsOf = (name: Estimate, among = trials) =>
    among.map(({ errors }) => errors[name] ?? Number.NaN);
  const trusted = errorsOf(
    "fit",
    trials.filter(({ reliable }) => reliable),
  );
  const times = TIMED.map((part) => [part, median(trials.map((each) => each.milliseconds[part]))]);
  return {
    errors: Object.fromEntries(
      estimates.map((name) => [
        name,
        { mean: mean(errorsOf(name)), median: median(errorsOf(name)) },
      ]),
    ),
    reliable: { count: trusted.length, worstError: trusted.sort((a, b) => b - a)[0] ?? null },
    milliseconds: timed ? Object.fromEntries(times) : undefined,
  };
}

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

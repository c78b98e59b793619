import { aiEm, type BaselineMethod, fit, fitBaseline, powerSumRoots, simulate } from "ai-em";
import type { Estimate, Experiment, Setting } from "./experiments.js";

/** The paper's T and ε. */
export const STOPPING_RULE = { maxIterations: 100, tolerance: 0.01 };

/** What is timed: the roots alone, all of Algorithm 1, and all of `fit`. */
export const TIMED = ["roots", "aiEm", "fit"] as const;

export interface Trial {
  /** 100·‖estimate − truth‖ / ‖truth‖. */
  readonly errors: Partial<Record<Estimate, number>>;
  readonly milliseconds: Record<(typeof TIMED)[number], number>;
  /** Whether `fit` called its answer reliable. */
  readonly reliable: boolean;
}

/** Draws one problem as the paper does, and runs the experiment's estimators on it. */
export function runTrial(experiment: Experiment, setting: Setting, seed: number): Trial {
  const noise = 10 ** (-setting.snr / 20);
  const problem = simulate({ ...setting, noise, shuffled: setting.shuffled / 100, seed });
  const { X, y, coefficients: truth } = problem;
  const errorOf = (estimate: readonly number[]) =>
    (100 * Math.hypot(...truth.map((value, j) => value - estimate[j]))) / Math.hypot(...truth);

  const [, rootsTime] = timed(() => experiment.timed && powerSumRoots(X, y, { seed }));
  const [paper, paperTime] = timed(() => aiEm(X, y, { ...STOPPING_RULE, seed }));
  const [ours, ourTime] = timed(() => fit(X, y, { intercept: false, seed }));
  const baseline = (method: BaselineMethod) => () =>
    errorOf(
      fitBaseline(X, y, { ...STOPPING_RULE, method, intercept: false, noise, seed }).coefficients,
    );
  const measure: Record<Estimate, () => number> = {
    bestRoot: () => Math.min(...paper.roots.map((root) => errorOf(root.re))),
    chosenRoot: () => errorOf(paper.start),
    aiEm: () => errorOf(paper.coefficients),
    fit: () => errorOf(ours.coefficients),
    partialFit: () =>
      errorOf(fit(X, y, { intercept: false, shuffle: "partial", seed }).coefficients),
    hardEm: baseline("hard-em"),
    stochasticEm: baseline("stochastic-em"),
    l1: baseline("l1"),
  };
  return {
    errors: Object.fromEntries(experiment.estimates.map((name) => [name, measure[name]()])),
    milliseconds: { roots: rootsTime, aiEm: paperTime, fit: ourTime },
    reliable: ours.verdict === "reliable",
  };
}

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function timed<T>(work: () => T): [result: T, milliseconds: number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1000];
}

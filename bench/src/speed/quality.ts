// How right the answers were, judged without the code that gave them.
import type { Root, Simulation, Solution, Verdict } from "ai-em";
import { middle, percent } from "../recovery/measures.js";

interface Answer {
  readonly coefficients: number[];
  readonly verdict?: Verdict;
}

/** The distance from the true coefficients, over their length unless that is 0. */
function coefficientError(found: number[], truth: number[]): number {
  return Math.hypot(...truth.map((value, j) => found[j] - value)) / (Math.hypot(...truth) || 1);
}

/** The median and the worst error, and how many fits got each verdict. */
export function judgeFits(fits: Answer[], problems: Answer[]): string {
  const errors = fits.map((fit, i) => coefficientError(fit.coefficients, problems[i].coefficients));
  const verdicts = fits.flatMap((fit) => fit.verdict ?? []);
  if (fits.length === 1) return [`${percent(errors[0])} off`, ...verdicts].join("; ");
  const counts = [...new Set(verdicts)].map(
    (verdict) => `${verdicts.filter((v) => v === verdict).length} of ${fits.length} ${verdict}`,
  );
  const spread = `${percent(middle(errors))} off, at worst ${percent(Math.max(...errors))}`;
  return [spread, ...counts].join("; ");
}

/** The largest |pₖ(X·root) − pₖ(y)| for k = 1 … n, over the sum of the sizes of its terms. */
function residual({ X, y }: Simulation, root: Root): number {
  const sums = root.re.map(() => ({ re: 0, im: 0, size: 0 }));
  for (const [i, row] of X.entries()) {
    const [re, im] = [root.re, root.im].map((x) => row.reduce((sum, v, j) => sum + v * x[j], 0));
    const power = { re: 1, im: 0, response: 1 };
    for (const sum of sums) {
      [power.re, power.im] = [power.re * re - power.im * im, power.re * im + power.im * re];
      power.response *= y[i];
      sum.re += power.re - power.response;
      sum.im += power.im;
      sum.size += Math.abs(power.re) + Math.abs(power.im) + Math.abs(power.response);
    }
  }
  return Math.max(...sums.map(({ re, im, size }) => Math.hypot(re, im) / size));
}

export const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** How many solutions have all n! roots, distinct to 7 digits, and the worst residual of any root. */
export function judgeRoots(solutions: Solution[], problems: Simulation[]): string {
  const wanted = factorial(problems[0].coefficients.length);
  const key = ({ re, im }: Root) => [...re, ...im].map((value) => value.toPrecision(7)).join();
  const complete = solutions.filter(
    ({ status, roots }) => status === "complete" && new Set(roots.map(key)).size === wanted,
  );
  const worst = solutions
    .flatMap(({ roots }, i) => roots.map((root) => residual(problems[i], root)))
    .reduce((a, b) => Math.max(a, b), 0);
  return `${complete.length} of ${solutions.length} complete; residual ${worst.toExponential(0)}`;
}

import { createRandom } from "@ai-em/numeric";
import { type FitResult, fit, fitBaseline } from "ai-em";

// A survey of 3,000 people has their years of schooling and of work. A register has their pay, which
// is skewed and not linear in either: a line explains about half of its variance.
const random = createRandom(1);
const X = Array.from({ length: 3000 }, () => [9 + random.integer(10), random.integer(35)]);
const pay = X.map(
  ([school, work]) => 9000 * Math.exp(0.07 * school + 0.012 * work + 0.2 * random.normal()),
);

// The two were joined by name. Rare names link safely; of the common ones, half lead to the wrong person.
const pairedPrior = X.map(() => (random.uniform() < 0.6 ? 0.95 : 0.5));
const confused = random.shuffle([...X.keys()].filter((row) => random.uniform() > pairedPrior[row]));
const y = [...pay];
for (const [k, row] of confused.entries()) y[row] = pay[confused[(k + 1) % confused.length]];

const target = fitBaseline(X, pay, { method: "least-squares" });
const result = fit(X, y, { shuffle: "partial" });
const informed = fit(X, y, { shuffle: "partial", pairedPrior });

const slope = ({
  coefficients,
  standardErrors,
}: Pick<FitResult, "coefficients" | "standardErrors">) =>
  `${coefficients[0].toFixed(0)} ± ${standardErrors[0].toFixed(0)}`;
console.log("identified:", result.identified);
console.log(
  `pay for a year of schooling; on the right links, ${target.coefficients[0].toFixed(0)}`,
);
console.log("  least squares:", result.leastSquares && slope(result.leastSquares));
console.log("  fit:", slope(result));
console.log("  fit with the linker's probabilities:", slope(informed));

const [low, high] = (result.mismatchRateInterval ?? []).map((share) => share.toFixed(2));
console.log(
  `share of wrong links: ${low} to ${high}, truly ${(confused.length / y.length).toFixed(2)}`,
);

const suspects = [...X.keys()].filter((row) => (informed.pairedProbability?.[row] ?? 1) < 0.2);
const caught = suspects.filter((row) => confused.includes(row));
console.log(`links to check by hand: ${suspects.length}, of which ${caught.length} are wrong`);

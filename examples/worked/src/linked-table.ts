import { createRandom } from "@ai-em/numeric";
import { fit, fitBaseline } from "ai-em";

// A survey of 2,000 people has their years of schooling and of work. A register has their pay.
const random = createRandom(1);
const X = Array.from({ length: 2000 }, () => [9 + random.integer(10), random.integer(35)]);
const pay = X.map(([school, work]) => 4000 + 2100 * school + 450 * work + 1500 * random.normal());

// The two were joined by name, and a quarter of the links lead to the wrong person.
const confused = random.shuffle([...X.keys()]).slice(0, 500);
const y = [...pay];
for (const [k, row] of confused.entries()) y[row] = pay[confused[(k + 1) % confused.length]];

const naive = fitBaseline(X, y, { method: "least-squares" });
const result = fit(X, y, { shuffle: "partial" });
console.log("verdict:", result.verdict);
console.log("pay for a year of schooling, truly 2100");
console.log("  least squares:", naive.coefficients[0].toFixed(0));
console.log(`  fit: ${result.coefficients[0].toFixed(0)} ± ${result.standardErrors[0].toFixed(0)}`);
console.log("share of wrong links:", result.mismatchRate?.toFixed(2));

const suspects = [...X.keys()].filter((row) => (result.pairedProbability?.[row] ?? 1) < 0.1);
const caught = suspects.filter((row) => confused.includes(row));
console.log(`links to check by hand: ${suspects.length}, of which ${caught.length} are wrong`);

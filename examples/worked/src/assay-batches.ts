import { createRandom } from "@ai-em/numeric";
import { fit } from "ai-em";

// 480 samples, each with three known doses, go to the laboratory in racks of eight.
const random = createRandom(1);
const effects = { substrate: 1.8, cofactor: 0.6, inhibitor: -1.1 };
const truth = Object.values(effects);
const samples = Array.from({ length: 480 }, (_, i) => {
  const doses = truth.map(() => 10 * random.uniform());
  const activity = doses.reduce((sum, dose, j) => sum + dose * truth[j], 20 + random.normal());
  return { rack: `R${Math.floor(i / 8) + 1}`, doses, activity };
});

// The results come back in an order of their own, marked with the rack but not with the tube.
const results = random.shuffle(samples.map(({ rack, activity }) => ({ rack, activity })));

const X = samples.map(({ doses }) => doses);
const y = results.map(({ activity }) => activity);
console.log("without the racks:", fit(X, y).verdict);

const result = fit(X, y, {
  groups: samples.map(({ rack }) => rack),
  responseGroups: results.map(({ rack }) => rack),
});
console.log("with the racks:", result.verdict);
for (const [j, name] of Object.keys(effects).entries()) {
  const interval = result.confidenceIntervals[j].map((end) => end.toFixed(2)).join(" to ");
  console.log(`${name}: ${result.coefficients[j].toFixed(2)} (${interval}); truly ${truth[j]}`);
}

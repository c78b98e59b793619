import { createRandom } from "@ai-em/numeric";
import { fit, predict } from "ai-em";

// A generator sends 600 pulses at uneven intervals to a camera and to a probe.
const random = createRandom(1);
let time = 0;
const pulses = Array.from({ length: 600 }, () => {
  time += 0.5 + random.uniform();
  return time;
});

// The camera stops early and the probe starts late. Each misses 3%, and their clocks drift apart.
const seen = (start: number, end: number) =>
  pulses.slice(start, end).filter(() => random.uniform() > 0.03);
const probeClock = (t: number) => 3600 + (1 + 42e-6) * t;
const camera = seen(0, 540);
const probe = seen(75, 600).map((t) => probeClock(t) + 0.0005 * random.normal());

const result = fit(
  camera.map((t) => [t]),
  probe,
);
console.log("identified:", result.identified);
const [drift, error] = [result.coefficients[0] - 1, result.standardErrors[0]];
console.log(`drift: ${(1e6 * drift).toFixed(2)} ± ${(1e6 * error).toFixed(2)} ppm; truly 42`);
for (const note of result.notes) console.log(note);

const [frame] = predict(result, [[300]]);
console.log(
  `camera's 300 s: ${frame.toFixed(4)} s on the probe; truly ${probeClock(300).toFixed(4)}`,
);

import { createRandom } from "@ai-em/numeric";
import { fit, predict } from "ai-em";

// 120 thermometers stand at known places in a warehouse: metres east, north and up.
const random = createRandom(1);
const places = Array.from({ length: 120 }, () =>
  [60, 40, 9].map((extent) => extent * random.uniform() ** 2),
);
const temperature = ([east, north, up]: number[]) => 16 + 0.05 * east - 0.03 * north + 0.4 * up;

// Their packets carry a reading but no sender. They come in any order, and four are lost.
const readings = places.map((place) => temperature(place) + 0.005 * random.normal());
const senders = random.shuffle([...places.keys()]).slice(4);
const packets = senders.map((sensor) => readings[sensor]);

const result = fit(places, packets);
console.log("verdict:", result.verdict);
console.log("°C per metre:", result.coefficients.map((value) => value.toFixed(4)).join(", "));

const shelf = [30, 20, 8];
const [predicted] = predict(result, [shelf]);
console.log(`top shelf: ${predicted.toFixed(2)} °C; truly ${temperature(shelf).toFixed(2)} °C`);

const traced = result.matching.filter((packet, sensor) => senders[packet] === sensor).length;
const expected = Math.round(result.expectedMatchRate * packets.length);
console.log(`packets traced to their sender: ${traced} of ${packets.length}; expected ${expected}`);

// Writes examples/deliveries.csv: pnpm tsx scripts/make-example.ts
import { writeFileSync } from "node:fs";
import { createRandom } from "../packages/numeric/src/index.js";

const TRIPS = 400;
const TRIPS_A_DAY = 10;
const NOISE = 0.05;

const random = createRandom(1);
const logNormal = (median: number, spread: number) => median * Math.exp(spread * random.normal());

const trips = Array.from({ length: TRIPS }, () => ({
  distance: Number(logNormal(60, 0.5).toFixed(1)),
  payload: Math.round(100 + 1100 * random.uniform() ** 2),
  idle: Math.round(-35 * Math.log(random.uniform())),
}));
const receipts = random.shuffle(
  trips.map(({ distance, payload, idle }) => {
    return 0.8 + 0.09 * distance + 0.004 * payload + 0.03 * idle + NOISE * random.normal();
  }),
);
const lines = trips.map(({ distance, payload, idle }, i) => {
  const day = new Date(Date.UTC(2025, 2, 1 + Math.floor(i / TRIPS_A_DAY)));
  const date = day.toISOString().slice(0, 10);
  return [1001 + i, date, distance.toFixed(1), payload, idle, receipts[i].toFixed(2)].join(",");
});
writeFileSync(
  new URL("../examples/deliveries.csv", import.meta.url),
  `trip_id,date,distance_km,payload_kg,idle_minutes,fuel_litres\n${lines.join("\n")}\n`,
);

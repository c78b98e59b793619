import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { createRandom } from "@ai-em/numeric";
import { formatFigure, formatTime } from "./format.js";
import { peerVersions } from "./peers.js";
import { repeat, timeWarm } from "./timing.js";

const SORTED_VALUES = 100_000;

/** The hardware and the software, with the time of a sort by which machines can be compared. */
export function describeMachine(): string {
  const [load] = loadavg();
  const values = Float64Array.from({ length: SORTED_VALUES }, createRandom(1).uniform);
  const sort = timeWarm(repeat(21, values), (unsorted) => unsorted.slice().sort());
  const memory = formatFigure(totalmem() / 2 ** 30);
  return [
    `- Machine: ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory} GiB, with a load of ${load.toFixed(1)} at the start.`,
    `- Software: Node ${process.versions.node} on ${process.platform} ${process.arch}; ${peerVersions().join("; ")}.`,
    `- Yardstick: sorting ${formatFigure(SORTED_VALUES)} random doubles takes ${formatTime(sort.milliseconds)}.`,
  ].join("\n");
}

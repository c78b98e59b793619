import { formatFigure, formatTime } from "../format.js";
import { listKernelWork, type Outcome } from "../kernel-work.js";
import { runChild } from "../process.js";
import type { Table } from "../table.js";

export function kernelTable(quick: boolean): Table {
  return {
    id: "kernels",
    title: "WebAssembly kernels against their TypeScript fallbacks",
    header: ["Kernel and work", "WebAssembly", "TypeScript", "Gain", "Answers", "The fallback's"],
    rows: listKernelWork(quick).map(({ name, marker }) => ({
      name,
      measure() {
        const [kernel, twin] = ["allow", "refuse"].map((mode) =>
          runChild<Outcome>("measure-kernel", marker, mode, String(quick)),
        );
        return [
          formatTime(kernel.milliseconds),
          formatTime(twin.milliseconds),
          formatFigure(twin.milliseconds / kernel.milliseconds),
          kernel.quality,
          twin.quality === kernel.quality ? "the same" : twin.quality,
        ];
      },
    })),
    method:
      "The median time of the whole call, after a warm-up, in two processes. In the second, that one kernel is refused and the others still run.",
  };
}

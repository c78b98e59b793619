import type { Progress } from "@ai-em/numeric";
import type { SingleBar } from "cli-progress";
import { plain } from "./terminal.js";

/** Work that ends sooner, in milliseconds, shows no bar. */
const QUIET_TIME = 400;

type Listener = (progress: Progress) => void;

/** Runs work under a progress bar, if standard error is a terminal. The bar is gone afterwards. */
export async function withProgress<T>(work: (onProgress?: Listener) => T | Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work();
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const started = performance.now();
  let bar: SingleBar | undefined;
  try {
    return await work(({ stage, done, total }) => {
      if (performance.now() - started < QUIET_TIME) return;
      if (!bar) {
        // Line wrapping is left on, so that a killed process leaves the terminal as it was.
        const format = "{bar} {percentage}%  {stage}  {duration_formatted}";
        bar = new SingleBar(
          { format, barsize: 30, clearOnComplete: true, linewrap: true },
          Presets.shades_classic,
        );
        bar.start(total, done, { stage: plain(stage) });
      }
      bar.setTotal(total);
      bar.update(done, { stage: plain(stage) });
    });
  } finally {
    bar?.stop();
  }
}

// The entry point of the playground's Web Worker.
import { AiEmError, type Progress } from "ai-em";
import { fitJob } from "./fit-job.js";
import type { Message, Order } from "./protocol.js";
import { solveJob } from "./solve-job.js";

/** In milliseconds: more reports than this would only keep the page busy. */
const PROGRESS_INTERVAL = 50;

const post = (message: Message<unknown>): void => self.postMessage(message);
let lastReport = 0;

const reporter = {
  send: (part: object) => post({ part }),
  onProgress(progress: Progress) {
    if (progress.done > 0 && performance.now() - lastReport < PROGRESS_INTERVAL) return;
    lastReport = performance.now();
    post({ progress });
  },
};

self.onmessage = async ({ data }: MessageEvent<Order>) => {
  try {
    await (data.job === "fit" ? fitJob(data.request, reporter) : solveJob(data.request, reporter));
    post({ done: true });
  } catch (error) {
    post({ error: error instanceof AiEmError ? error.message : `Something went wrong: ${error}` });
  }
};

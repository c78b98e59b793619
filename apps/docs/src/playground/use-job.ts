import type { Progress } from "ai-em";
import { onUnmounted, shallowReactive } from "vue";
import type { Jobs, Message } from "./worker/protocol.js";

export interface JobState<Answer = unknown> {
  phase: "idle" | "running" | "done" | "cancelled" | "failed";
  progress?: Progress;
  error?: string;
  /** Each part of the last job's answer stays until the next job replaces it, or fails. */
  answer: Partial<Answer>;
}

/** Runs one job at a time on a worker. Ending the worker is what cancels it, whatever it is doing. */
export function useJob<Job extends keyof Jobs>(job: Job) {
  type Answer = Jobs[Job]["answer"];
  const state = shallowReactive<JobState<Answer>>({ phase: "idle", answer: {} });
  let worker: Worker | undefined;

  function dismiss(): void {
    worker?.terminate();
    worker = undefined;
  }

  function start(request: Jobs[Job]["request"]): void {
    if (state.phase === "running") dismiss();
    Object.assign(state, { phase: "running", progress: undefined, error: undefined });
    worker ??= new Worker(new URL("./worker/worker.ts", import.meta.url), { type: "module" });
    let fresh: Partial<Answer> = {};
    const fail = (error: string) => Object.assign(state, { phase: "failed", error, answer: fresh });
    worker.onmessage = ({ data }: MessageEvent<Message<Answer>>) => {
      if ("progress" in data) state.progress = data.progress;
      else if ("error" in data) fail(data.error);
      else if ("done" in data) state.phase = "done";
      else {
        fresh = { ...fresh, ...data.part };
        state.answer = { ...state.answer, ...fresh };
      }
    };
    worker.onerror = ({ message }) => {
      dismiss();
      fail(`The worker stopped: ${message ?? "it could not be loaded"}.`);
    };
    worker.postMessage({ job, request });
  }

  function cancel(): void {
    dismiss();
    state.phase = "cancelled";
  }

  function reset(): void {
    if (state.phase === "running") dismiss();
    Object.assign(state, { phase: "idle", answer: {} });
  }

  onUnmounted(dismiss);
  return { state, start, cancel, reset };
}

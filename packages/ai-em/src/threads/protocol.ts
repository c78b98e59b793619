import type { Batch, Progress } from "@ai-em/numeric";
import type { Answer } from "./answer.js";
import type { PackedError } from "./errors.js";
import type { PlainRequest } from "./parcel.js";

/** Some units of one batch. A worker keeps the shared data under `batch` for later tasks. */
export interface UnitsTask {
  readonly type: "units";
  readonly batch: number;
  readonly kind: string;
  readonly units: readonly unknown[];
  readonly data?: { readonly shared: unknown };
}

/** A handler's error is a reply like any other, so a task that rejects means a dead worker. */
export type UnitsReply =
  | { readonly type: "results"; readonly results: unknown[]; readonly milliseconds: number }
  | { readonly type: "needs-data" }
  | { readonly type: "error"; readonly error: PackedError };

/** A whole job. The worker talks through `port`, and hands batches back for others to do. */
export interface JobTask {
  readonly type: "job";
  readonly request: PlainRequest;
  readonly spreads: boolean;
  readonly port: MessagePort;
}

/** What the worker of a {@link JobTask} sends. A batch is answered with its results. */
export type JobMessage =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "batch"; readonly rest: Remainder }
  | { readonly type: "result"; readonly answer: Answer }
  | { readonly type: "error"; readonly error: PackedError };

/** The units of a batch that are still to do, after `done` others. */
export interface Remainder extends Batch {
  readonly done: number;
}

/** What a batch's units gave, and the time that they took on all threads together. */
export interface Outcome {
  readonly results: unknown[];
  readonly milliseconds: number;
}

export type Task = UnitsTask | JobTask;

/** The workers of one platform. It is never given more tasks at once than it may have workers. */
export interface Backend {
  /** Starts a task. `stop` ends its worker. */
  start(task: Task, transfer: Transferable[]): { reply: Promise<unknown>; stop(): void };
  /** Ends the workers, which are all idle. */
  close(): void;
}

import type { Progress } from "@ai-em/numeric";
import { InputError } from "@ai-em/shuffled-regression";
import { Cancellation, createPacer } from "./cancellation.js";
import { coordinate, isUncloneable } from "./coordinate.js";
import { drive } from "./drive.js";
import { builtInHandlers, type JobRequest, planRequest } from "./jobs.js";
import { countCores, openBackend } from "./node-backend.js";
import { pack } from "./parcel.js";
import { Pool } from "./pool.js";
import type { Remainder } from "./protocol.js";
import { isLarge } from "./size.js";
import { type Crew, spread } from "./spread.js";

/** How an async function uses threads. The result does not depend on any of it. */
export interface ThreadOptions {
  /**
   * The most worker threads that compute at once; never more than there are cores, which is the
   * default. With 0, all work stays on the calling thread.
   */
  readonly threads?: number;
  /** Aborting it stops the workers and rejects with its reason. */
  readonly signal?: AbortSignal;
  /** Called on the calling thread. If it throws, the work stops and rejects with that error. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Coordinators wait for units, so in one pool they could take every worker and wait for ever. */
let pools: { readonly units: Pool; readonly coordinators: Pool } | undefined;

function checkThreadOptions({ threads = 0, signal, onProgress }: ThreadOptions): void {
  const refuse = (option: string, wanted: string): never => {
    throw new InputError("invalid-option", `The option \`${option}\` must be ${wanted}.`, {
      option,
    });
  };
  if (!Number.isSafeInteger(threads) || threads < 0) refuse("threads", "a whole number from 0 up");
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    refuse("signal", "an AbortSignal");
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    refuse("onProgress", "a function");
  }
}

/** Answers a request, on as many threads as pay. */
export async function runRequest(request: JobRequest, options: ThreadOptions): Promise<unknown> {
  checkThreadOptions(options);
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const cores = countCores();
  pools ??= { units: new Pool(cores, openBackend), coordinators: new Pool(cores, openBackend) };
  const cancellation = new Cancellation();
  const threads = Math.min(options.threads ?? cores, cores);
  const crew = { pool: pools.units, threads, cancellation, onProgress };
  const abort = (): void => cancellation.cancel(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    const canMove = threads > 0 && typeof (request.options.solver ?? "auto") === "string";
    const parcel = canMove && isLarge(request) && (await pack(request, createPacer(cancellation)));
    if (!parcel) return await runHere(request, crew);
    return await coordinate(parcel, pools.coordinators, crew).catch((error) => {
      if (isUncloneable(error)) return runHere(request, crew);
      throw error;
    });
  } catch (error) {
    // One failure ends the call, so its other workers must not go on.
    cancellation.cancel(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** Runs the job on the calling thread, which keeps the units of a user's solver too. */
function runHere(request: JobRequest, crew: Crew): Promise<unknown> {
  const { solver } = request.options;
  const own = typeof solver === "object" ? solver?.parallel?.handlers : undefined;
  const handlers = { ...builtInHandlers, ...own };
  const canSpread = ({ kind }: Remainder) =>
    crew.threads > 0 && handlers[kind] === builtInHandlers[kind];
  return drive(planRequest(request, crew.onProgress), {
    handlers,
    spread: (rest) => (canSpread(rest) ? spread(rest, crew) : undefined),
    pace: createPacer(crew.cancellation),
    onProgress: crew.onProgress,
  });
}

import { AiEmError, type Batch, type Handlers, type Job, type Progress } from "@ai-em/numeric";
import type { Outcome, Remainder } from "./protocol.js";

/** Starting workers and compiling their code takes about this many milliseconds. */
const START_COST = 150;
/** With workers running, a batch shorter than this many milliseconds is done sooner in place. */
const HANDOVER_COST = 6;
/** Shared data are copied at about this many bytes a millisecond, all copies together. */
const COPY_RATE = 100_000;
/** Larger shared data stay in place: a copy for each worker would multiply the memory needed. */
const MOST_SHARED_BYTES = 64 * 2 ** 20;

/** What a job runs on. */
export interface Driver {
  readonly handlers: Handlers;
  /** Gives the units to workers. Without it, or if it returns nothing, they are done in place. */
  readonly spread?: (rest: Remainder) => Promise<Outcome> | undefined;
  /** Awaited before each piece of work that is done in place. */
  readonly pace?: () => Promise<void>;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Runs a job, and hands a batch to workers as soon as its measured units show that this pays. Where
 * a unit runs has no bearing on its result, so neither has the timing.
 */
export async function drive<Result>(job: Job<Result>, driver: Driver): Promise<Result> {
  const { handlers, spread, pace, onProgress } = driver;
  const unitTimes = new Map<string, number>();
  let timeInUnits = 0;

  async function runBatch({ kind, stage, shared, units }: Batch): Promise<unknown[]> {
    const handler = handlers[kind];
    if (!handler) throw new AiEmError("unknown-work", `No handler does work of kind "${kind}".`);
    const bytes = spread ? countBytes(shared) : 0;
    const handover = bytes > MOST_SHARED_BYTES ? Infinity : HANDOVER_COST + bytes / COPY_RATE;
    const results: unknown[] = [];
    let spent = 0;
    for (const [done, unit] of units.entries()) {
      const left = (units.length - done) * (unitTimes.get(kind) ?? 0);
      // A job that has been long already will likely go on, which repays the start too.
      const pays = left > handover && timeInUnits + left > 2 * START_COST;
      const rest =
        pays && (await spread?.({ kind, stage, shared, units: units.slice(done), done }));
      if (rest) {
        timeInUnits += rest.milliseconds;
        unitTimes.set(kind, (spent + rest.milliseconds) / units.length);
        return results.concat(rest.results);
      }
      await pace?.();
      const start = performance.now();
      results.push(handler(shared as never, unit as never));
      const took = performance.now() - start;
      spent += took;
      timeInUnits += took;
      unitTimes.set(kind, spent / (done + 1));
      onProgress?.({ stage, done: done + 1, total: units.length });
    }
    return results;
  }

  for (let results: unknown[] = []; ; ) {
    await pace?.();
    const step = job.next(results);
    if (step.done) return step.value;
    results = await runBatch(step.value);
  }
}

/** Roughly what a copy of plain data takes. */
function countBytes(value: unknown, seen = new Set<unknown>()): number {
  if (typeof value !== "object" || value === null || seen.has(value)) return 8;
  // A view is cloned with its whole buffer.
  if (ArrayBuffer.isView(value)) return countBytes(value.buffer, seen);
  seen.add(value);
  if (value instanceof ArrayBuffer) return value.byteLength;
  return Object.values(value).reduce((sum: number, part) => sum + countBytes(part, seen), 0);
}

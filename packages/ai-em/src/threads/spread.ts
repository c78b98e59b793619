import type { Progress } from "@ai-em/numeric";
import type { Cancellation } from "./cancellation.js";
import { unpackError, workerFailure } from "./errors.js";
import type { Pool } from "./pool.js";
import type { Outcome, Remainder, UnitsReply } from "./protocol.js";

/** Tasks of about this many milliseconds make the cost of a message negligible. */
const TASK_MILLISECONDS = 40;

/** The workers that one call may use, and who hears of their progress. */
export interface Crew {
  readonly pool: Pick<Pool, "run">;
  readonly threads: number;
  readonly cancellation: Cancellation;
  readonly onProgress?: (progress: Progress) => void;
}

let batchCount = 0;

/** Does the units on workers, and returns their results in the order of the units. */
export async function spread(rest: Remainder, crew: Crew): Promise<Outcome> {
  const { stage, units } = rest;
  const batch = ++batchCount;
  const results = new Array<unknown>(units.length);
  let next = 0;
  let finished = 0;
  let milliseconds = 0;

  async function work(): Promise<void> {
    for (let isFirst = true; next < units.length; isFirst = false) {
      // Tasks shrink towards the end, so that the workers finish together.
      const fairShare = (units.length - next) / (2 * crew.threads);
      const timely = finished === 0 ? 1 : (TASK_MILLISECONDS * finished) / milliseconds;
      const start = next;
      next += Math.max(1, Math.floor(Math.min(fairShare, timely)));
      const part = { ...rest, units: units.slice(start, next) };
      const outcome = await runUnits(part, { batch, sendsData: isFirst }, crew);
      for (const [i, result] of outcome.results.entries()) results[start + i] = result;
      finished += outcome.results.length;
      milliseconds += outcome.milliseconds;
      crew.onProgress?.({ stage, done: rest.done + finished, total: rest.done + units.length });
    }
  }

  await Promise.all(Array.from({ length: crew.threads }, work));
  return { results, milliseconds };
}

/** Runs one task. Units are pure, so those of a worker that dies are tried once more on a new one. */
async function runUnits(
  { kind, shared, units }: Remainder,
  { batch, sendsData }: { batch: number; sendsData: boolean },
  { pool, cancellation }: Crew,
): Promise<Outcome> {
  let data = sendsData ? { shared } : undefined;
  for (let hasDied = false; ; data = { shared }) {
    let reply: UnitsReply;
    try {
      const task = { type: "units", batch, kind, units, data } as const;
      reply = (await pool.run(task, [], cancellation)) as UnitsReply;
    } catch (error) {
      cancellation.check();
      if (hasDied) throw workerFailure(error);
      hasDied = true;
      continue;
    }
    if (reply.type === "results") return reply;
    if (reply.type === "error") throw unpackError(reply.error);
  }
}

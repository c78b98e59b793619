// What a worker does, on any platform.

import type { Progress } from "@ai-em/numeric";
import { packAnswer } from "./answer.js";
import { drive } from "./drive.js";
import { packError } from "./errors.js";
import { builtInHandlers, planRequest } from "./jobs.js";
import { unpack } from "./parcel.js";
import type {
  JobMessage,
  JobTask,
  Outcome,
  Remainder,
  Task,
  UnitsReply,
  UnitsTask,
} from "./protocol.js";

/** Calls that run side by side take turns on a worker, each with a batch of its own. */
const BATCHES_KEPT = 4;
/** Progress is sent at most this often, in milliseconds, apart from the end of a stage. */
const PROGRESS_INTERVAL = 30;

const sharedData = new Map<number, unknown>();

export async function doTask(task: Task): Promise<UnitsReply | undefined> {
  if (task.type === "units") return doUnits(task);
  await doJob(task);
  return undefined;
}

function doUnits({ batch, kind, units, data }: UnitsTask): UnitsReply {
  if (data) sharedData.set(batch, data.shared);
  if (!sharedData.has(batch)) return { type: "needs-data" };
  const shared = sharedData.get(batch);
  for (const old of [...sharedData.keys()].slice(0, -BATCHES_KEPT)) sharedData.delete(old);
  try {
    const start = performance.now();
    const results = units.map((unit) => builtInHandlers[kind](shared as never, unit as never));
    return { type: "results", results, milliseconds: performance.now() - start };
  } catch (error) {
    return { type: "error", error: packError(error) };
  }
}

async function doJob({ request, spreads, port }: JobTask): Promise<void> {
  const send = (message: JobMessage): void => port.postMessage(message);
  let reported = Number.NEGATIVE_INFINITY;

  function onProgress(progress: Progress): void {
    if (progress.done < progress.total && performance.now() - reported < PROGRESS_INTERVAL) return;
    reported = performance.now();
    send({ type: "progress", progress });
  }

  function spread(rest: Remainder): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      port.onmessage = ({ data }) => resolve(data);
      port.onmessageerror = () => reject(new Error("The results of a batch could not be read."));
      send({ type: "batch", rest });
    });
  }

  try {
    const driver = { handlers: builtInHandlers, spread: spreads ? spread : undefined, onProgress };
    const { answer, transfer } = packAnswer(
      await drive(planRequest(unpack(request), onProgress), driver),
    );
    port.postMessage({ type: "result", answer } satisfies JobMessage, transfer);
  } catch (error) {
    send({ type: "error", error: packError(error) });
  }
}

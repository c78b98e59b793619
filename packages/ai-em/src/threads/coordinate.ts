import { unpackAnswer } from "./answer.js";
import { unpackError, workerFailure } from "./errors.js";
import type { Parcel } from "./parcel.js";
import type { Pool } from "./pool.js";
import type { JobMessage } from "./protocol.js";
import { type Crew, spread } from "./spread.js";

/**
 * Runs a whole job on a worker of `coordinators`, so that its serial stretches neither block the
 * caller nor delay cancelling. That worker waits while the crew does the batches it hands back.
 */
export async function coordinate(
  { request, transfer }: Parcel,
  coordinators: Pick<Pool, "run">,
  crew: Crew,
): Promise<unknown> {
  const { port1: port, port2: theirs } = new MessageChannel();
  // The job's own error is an outcome like its result: the worker ends its task, and is sound.
  const outcome = new Promise<{ answer: unknown } | { error: unknown }>((resolve, reject) => {
    async function receive(message: JobMessage): Promise<void> {
      crew.cancellation.check();
      if (message.type === "progress") crew.onProgress?.(message.progress);
      else if (message.type === "batch") port.postMessage(await spread(message.rest, crew));
      else if (message.type === "result") resolve({ answer: unpackAnswer(message.answer) });
      else resolve({ error: unpackError(message.error) });
    }
    port.onmessage = ({ data }) => void receive(data).catch(reject);
    port.onmessageerror = () => reject(workerFailure("its message could not be read"));
  });
  const task = { type: "job", request, spreads: crew.threads > 1, port: theirs } as const;
  const life = coordinators.run(task, [theirs, ...transfer], crew.cancellation).catch((error) => {
    crew.cancellation.check();
    throw isUncloneable(error) ? error : workerFailure(error);
  });
  try {
    // Waiting for the task too leaves its worker free for the next call.
    const [ended] = await crew.cancellation.race(Promise.all([outcome, life]), () => {});
    if ("error" in ended) throw ended.error;
    return ended.answer;
  } finally {
    port.close();
  }
}

/** Whether a message was refused because it held something that is not plain data. */
export function isUncloneable(error: unknown): boolean {
  return (error as Error | undefined)?.name === "DataCloneError";
}

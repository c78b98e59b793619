// The browser build puts web-backend.ts in the place of this file.
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import type { Backend } from "./protocol.js";

/** How many workers can compute at once. */
export function countCores(): number {
  return availableParallelism();
}

/** Worker threads that run `filename`. Idle ones do not keep the process alive. */
export async function openBackend(
  size: number,
  filename: string = createRequire(import.meta.url).resolve("#worker"),
): Promise<Backend> {
  // Loaded here, so that programs without workers do not pay for it.
  const { Piscina: Threads } = await import("piscina");
  const running = new Set<(error: unknown) => void>();
  let pool: Piscina | undefined;

  function close(): void {
    pool?.destroy().catch(() => {});
    pool = undefined;
  }

  function openPool(): Piscina {
    const opened = new Threads({
      filename,
      minThreads: 0,
      maxThreads: size,
      idleTimeout: Number.POSITIVE_INFINITY,
      atomics: "disabled",
      recordTiming: false,
      // Flags such as --input-type would stop a worker from loading its file.
      execArgv: [],
    });
    // A worker that fails as it starts has no task yet, and the one meant for it would wait for ever.
    return opened.on("error", (error) => {
      if (opened !== pool) return;
      for (const fail of running) fail(error);
      close();
    });
  }

  return {
    close,
    start(task, transfer) {
      const controller = new AbortController();
      const options = { signal: controller.signal, transferList: transfer as never };
      const reply = new Promise((resolve, reject) => {
        pool ??= openPool();
        running.add(reject);
        pool
          .run(task, options)
          .then(resolve, reject)
          .finally(() => running.delete(reject));
      });
      return { reply, stop: () => controller.abort() };
    },
  };
}

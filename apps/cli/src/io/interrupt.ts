/**
 * Runs work whose signal aborts on Ctrl-C. Use it only for work that keeps the event loop free:
 * outside of it Ctrl-C ends the process at once, which blocking work needs.
 */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = () => controller.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}

/**
 * Stops everything that one call has started. Unlike an `AbortSignal`, it takes any number of
 * listeners without a warning.
 */
export class Cancellation {
  private readonly listeners = new Set<(reason: unknown) => void>();
  private outcome: { reason: unknown } | undefined;

  cancel(reason: unknown): void {
    this.outcome ??= { reason };
    for (const listener of this.listeners) listener(this.outcome.reason);
    this.listeners.clear();
  }

  /** Throws the reason, if there is one by now. */
  check(): void {
    if (this.outcome) throw this.outcome.reason;
  }

  /** Settles as `work` does, unless the call is cancelled first: then it calls `stop` and rejects. */
  race<T>(work: Promise<T>, stop: () => void): Promise<T> {
    return new Promise((resolve, reject) => {
      const listener = (reason: unknown): void => {
        stop();
        reject(reason);
      };
      const settle =
        <Value>(how: (value: Value) => void) =>
        (value: Value): void => {
          this.listeners.delete(listener);
          how(value);
        };
      work.then(settle(resolve), settle(reject));
      if (this.outcome) listener(this.outcome.reason);
      else this.listeners.add(listener);
    });
  }
}

/** Work on the calling thread gives way to the event loop after this many milliseconds. */
const SLICE = 12;

/** Returns a function to await between small pieces of work; it pauses only when a slice is over. */
export function createPacer(cancellation: Cancellation): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since >= SLICE) {
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
    cancellation.check();
  };
}

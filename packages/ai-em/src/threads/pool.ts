import type { Cancellation } from "./cancellation.js";
import type { Backend, Task } from "./protocol.js";

/** Idle workers keep their compiled code for the next call this long, then free their memory. */
const IDLE_MILLISECONDS = 5_000;

/** Workers that all calls share. They start with the first task, and tasks take turns for them. */
export class Pool {
  private backend: Promise<Backend> | undefined;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private busy = 0;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly size: number,
    private readonly open: (size: number) => Promise<Backend>,
  ) {}

  /** The worker's reply. Cancelling ends the worker at once, whatever it is doing. */
  async run(task: Task, transfer: Transferable[], cancellation: Cancellation): Promise<unknown> {
    let stop = (): void => {};
    const reply = new Promise((resolve, reject) => {
      const begin = async (): Promise<unknown> => {
        this.backend ??= this.open(this.size);
        const backend = await this.backend;
        cancellation.check();
        const running = backend.start(task, transfer);
        stop = running.stop;
        return running.reply;
      };
      const turn = (): void => {
        this.busy++;
        begin()
          .finally(() => this.release())
          .then(resolve, reject);
      };
      stop = () => this.waiting.delete(turn);
      clearTimeout(this.idleTimer);
      if (this.busy < this.size) turn();
      else this.waiting.add(turn);
    });
    return cancellation.race(reply, () => stop());
  }

  private release(): void {
    this.busy--;
    const [next] = this.waiting;
    if (next) {
      this.waiting.delete(next);
      next();
    } else if (this.busy === 0) {
      this.idleTimer = setTimeout(() => this.close(), IDLE_MILLISECONDS);
      // In Node the wait must not keep the process alive.
      (this.idleTimer as { unref?(): void }).unref?.();
    }
  }

  private close(): void {
    const ignore = (): void => {};
    this.backend?.then((backend) => backend.close(), ignore);
    this.backend = undefined;
  }
}

import type { Backend } from "./protocol.js";

/**
 * The bundled text of web-worker.ts, which the build puts here. A worker made from text needs
 * nothing of the user's bundler, and can be started from inside another worker.
 */
declare const WEB_WORKER_SOURCE: string;

/** How many workers can compute at once; 0 where there are none. */
export function countCores(): number {
  return typeof Worker === "undefined" ? 0 : navigator.hardwareConcurrency || 2;
}

/** Web Workers, each started when a task finds none idle. */
export async function openBackend(): Promise<Backend> {
  const url = URL.createObjectURL(new Blob([WEB_WORKER_SOURCE], { type: "text/javascript" }));
  const idle: Worker[] = [];
  return {
    close() {
      for (const worker of idle.splice(0)) worker.terminate();
      URL.revokeObjectURL(url);
    },
    start(task, transfer) {
      const worker = idle.pop() ?? new Worker(url, { name: "ai-em" });
      let end = (_reason: unknown): void => {};
      const reply = new Promise((resolve, reject) => {
        end = (reason) => {
          worker.onmessage = null;
          worker.terminate();
          reject(reason);
        };
        worker.onmessage = ({ data }) => {
          end = () => {};
          idle.push(worker);
          resolve(data);
        };
        worker.onmessageerror = () => end(new Error("its reply could not be read"));
        worker.onerror = (event) => {
          event.preventDefault();
          const refused = "it could not start; a content security policy needs worker-src blob:";
          end(new Error(event.message || refused));
        };
        try {
          worker.postMessage(task, transfer);
        } catch (error) {
          end(error);
        }
      });
      return { reply, stop: () => end(new Error("it was stopped")) };
    },
  };
}

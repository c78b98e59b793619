// Runs the built browser entry, with a Web Worker made of a worker thread.
import { resolveObjectURL } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { Worker as Thread } from "node:worker_threads";
import { afterEach, expect, it, vi } from "vitest";

// A job's outcome and the end of its task come by different channels, so in either order. The delay
// makes the outcome come first, when a worker could be ended for no reason.
const PRELUDE = `
  const { parentPort } = require("node:worker_threads");
  globalThis.self = { postMessage: (reply) => setTimeout(() => parentPort.postMessage(reply), 50) };
  globalThis.reportError = (error) => { throw error; };
  parentPort.on("message", (data) => self.onmessage({ data }));`;
const workers = [];

class WebWorker {
  ended = false;
  constructor(url) {
    workers.push(this);
    const start = (source) =>
      new Thread(PRELUDE + source, { eval: true })
        .on("message", (data) => this.onmessage?.({ data }))
        .on("error", (error) => this.fail(error.message));
    this.thread = resolveObjectURL(url).text().then(start);
  }
  fail(message) {
    this.onerror({ message, preventDefault() {} });
  }
  postMessage(message, transfer) {
    this.thread.then((thread) => thread.postMessage(message, transfer));
  }
  terminate() {
    this.ended = true;
    return this.thread.then((thread) => thread.terminate());
  }
}

// The pool ends workers that stay idle for seconds, as they do between tests on a busy machine.
// So that wait ends only when a test says.
const waits = new Set();
const { setTimeout: setTimer, clearTimeout: clearTimer } = globalThis;
vi.stubGlobal("setTimeout", (callback, delay = 0) => {
  if (delay < 1000) return setTimer(callback, delay);
  waits.add(callback);
  return callback;
});
vi.stubGlobal("clearTimeout", (timer) => waits.delete(timer) || clearTimer(timer));
vi.stubGlobal("Worker", WebWorker);
vi.stubGlobal("navigator", { hardwareConcurrency: 2 });

async function endIdleWorkers() {
  for (const callback of waits) callback();
  waits.clear();
  await new Promise((resolve) => setTimer(resolve));
}

afterEach(async () => {
  vi.restoreAllMocks();
  await endIdleWorkers();
  await Promise.all(workers.splice(0).map((worker) => worker.terminate()));
});

const folder = new URL("../../dist/browser/", import.meta.url);
const { fit, fitAsync, simulate } = await import(new URL("index.js", folder).href);
const { X, y } = simulate({ rows: 21_000, columns: 2 });
const badX = X.with(0, [0, Number.NaN]);
// With more threads, the timing of the work would decide how many workers start.
const alone = { threads: 1 };

it("imports nothing of Node, and nothing late", () => {
  for (const file of readdirSync(folder)) {
    const code = readFileSync(new URL(file, folder), "utf8");
    expect(/from "node:|\bimport\(|"piscina"/.test(code), file).toBe(false);
  }
});

it("fits on a Web Worker, and keeps it for the next call until it has long been idle", async () => {
  expect((await fitAsync(X, y, alone)).coefficients).toEqual(fit(X, y).coefficients);
  await expect(fitAsync(badX, y, alone)).rejects.toMatchObject({
    name: "InputError",
    place: { row: 0, columns: [1] },
  });
  expect(workers.map(({ ended }) => ended)).toEqual([false]);
  await endIdleWorkers();
  await expect(fitAsync(badX, y, alone)).rejects.toMatchObject({ name: "InputError" });
  expect(workers.map(({ ended }) => ended)).toEqual([true, false]);
});

it("rejects when the worker that runs the job dies", async () => {
  vi.spyOn(WebWorker.prototype, "postMessage").mockImplementation(function () {
    queueMicrotask(() => this.fail("out of memory"));
  });
  await expect(fitAsync(X, y)).rejects.toThrow(/worker thread failed: out of memory/);
  expect(workers.map(({ ended }) => ended)).toEqual([true]);
});

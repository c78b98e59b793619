// Runs the built browser entry, with a Web Worker made of a worker thread.
import { resolveObjectURL } from "node:buffer";
import { readFileSync } from "node:fs";
import { Worker as Thread } from "node:worker_threads";
import { afterAll, expect, it, vi } from "vitest";

const PRELUDE = `
  const { parentPort } = require("node:worker_threads");
  globalThis.self = { postMessage: (message) => parentPort.postMessage(message) };
  globalThis.reportError = (error) => { throw error; };
  parentPort.on("message", (data) => self.onmessage({ data }));`;
const workers = [];

class WebWorker {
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

vi.stubGlobal("Worker", WebWorker);
vi.stubGlobal("navigator", { hardwareConcurrency: 2 });
afterAll(() => Promise.all(workers.map((worker) => worker.terminate())));

const entry = new URL("../../dist/browser.js", import.meta.url);
const { fit, fitAsync, simulate } = await import(entry.href);
const { X, y } = simulate({ rows: 21_000, columns: 2 });

it("imports nothing of Node, and nothing late", () => {
  expect(/from "node:|\bimport\(|"piscina"/.test(readFileSync(entry, "utf8"))).toBe(false);
});

it("fits on a Web Worker, and keeps it for the next call", async () => {
  expect((await fitAsync(X, y)).coefficients).toEqual(fit(X, y).coefficients);
  await expect(fitAsync(X.with(0, [0, Number.NaN]), y)).rejects.toMatchObject({
    name: "InputError",
    place: { row: 0, columns: [1] },
  });
  expect(workers).toHaveLength(1);
});

it("rejects when the worker that runs the job dies", async () => {
  const [worker] = workers;
  worker.postMessage = () => queueMicrotask(() => worker.fail("out of memory"));
  await expect(fitAsync(X, y)).rejects.toThrow(/worker thread failed: out of memory/);
  expect(worker.ended).toBe(true);
});

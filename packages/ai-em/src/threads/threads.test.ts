import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { Cancellation } from "./cancellation.js";
import { drive } from "./drive.js";
import { openBackend } from "./node-backend.js";
import { Pool } from "./pool.js";
import { spread } from "./spread.js";
import { doTask } from "./tasks.js";

const units = Array.from({ length: 30 }, (_, i) => i);
const squares = units.map((unit) => unit * unit);

function poolOf(size, name = "mortal-worker.mjs") {
  const file = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
  return new Pool(size, () => openBackend(size, file));
}

function square(pool, threads, behaviour = {}, cancellation = new Cancellation()) {
  const counts = new Int32Array(new SharedArrayBuffer(8));
  const rest = {
    kind: "square",
    stage: "squares",
    shared: { ...behaviour, counts },
    units,
    done: 0,
  };
  return { counts, outcome: spread(rest, { pool, threads, cancellation }) };
}

describe("spreading", () => {
  it("keeps the order, and sends the shared data once to each worker", async () => {
    const { counts, outcome } = square(poolOf(2), 2);
    expect((await outcome).results).toEqual(squares);
    expect(counts[0]).toBe(2);
  });

  it("does the units of a dead worker again", async () => {
    const { counts, outcome } = square(poolOf(2), 2, { fatal: 9, deaths: 1 });
    expect((await outcome).results).toEqual(squares);
    expect(counts[1]).toBe(2);
  });

  it("gives an error when they kill the next worker too", async () => {
    const { outcome } = square(poolOf(1), 1, { fatal: 9, deaths: 2 });
    await expect(outcome).rejects.toMatchObject({ code: "worker-failed" });
  });

  it("gives an error when no worker can start", async () => {
    const { outcome } = square(poolOf(2, "missing.mjs"), 2);
    await expect(outcome).rejects.toThrow(/threads: 0/);
  });

  it("lets a waiting call go on when the call before it is cancelled", async () => {
    const pool = poolOf(1);
    const cancellation = new Cancellation();
    const stuck = square(pool, 1, { spins: true }, cancellation);
    const waiting = square(pool, 1);
    await expect.poll(() => Atomics.load(stuck.counts, 0), { timeout: 60_000 }).toBe(1);
    cancellation.cancel("stop");
    await expect(stuck.outcome).rejects.toBe("stop");
    expect((await waiting.outcome).results).toEqual(squares);
  });

  it("has a worker ask for data that it was never sent", async () => {
    const task = { type: "units", batch: 99, kind: "any", units: [] };
    expect(await doTask(task)).toEqual({ type: "needs-data" });
    await doTask({ ...task, data: { shared: 1 } });
    expect(await doTask(task)).toMatchObject({ type: "results" });
  });
});

describe("driving", () => {
  async function countSpread(shared, milliseconds) {
    function* job() {
      return yield { kind: "square", stage: "squares", shared, units };
    }
    const slowSquare = (_, unit) => {
      for (
        const start = performance.now();
        unit === 0 && performance.now() - start < milliseconds;
      );
      return unit * unit;
    };
    let count = 0;
    const results = await drive(job(), {
      handlers: { square: slowSquare },
      spread: async (rest) => {
        count += rest.units.length;
        return { results: rest.units.map((unit) => unit * unit), milliseconds };
      },
    });
    expect(results).toEqual(squares);
    return count;
  }

  it("hands over the rest of a batch whose first unit was slow", async () => {
    expect(await countSpread({}, 20)).toBe(29);
  });

  it("keeps a batch whose shared data are too large to copy", async () => {
    expect(await countSpread({ columns: [new Float64Array(2 ** 24).subarray(0, 1)] }, 20)).toBe(0);
  });
});

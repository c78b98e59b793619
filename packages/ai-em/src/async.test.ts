// Workers run the built package, so these tests need a build first.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { solve as solveExactly } from "@ai-em/groebner";
import { homotopySolver, solve } from "@ai-em/homotopy";
import { describe, expect, it } from "vitest";
import {
  fit,
  fitAsync,
  InputError,
  LimitError,
  parseSystem,
  powerSumRoots,
  powerSumRootsAsync,
  simulate,
  solveAsync,
} from "./index.js";

const problem = (rows, columns) => simulate({ rows, columns, seed: 2 });
const thrownBy = (work) => {
  try {
    return expect.unreachable(work());
  } catch (error) {
    return error;
  }
};

describe("the same result on any number of threads", () => {
  it("for power sums, with progress that rises to its total", async () => {
    const { X, y } = problem(60, 6);
    const expected = powerSumRoots(X, y);
    for (const threads of [1, 2]) {
      const reports = [];
      const onProgress = (progress) => reports.push(progress);
      expect(await powerSumRootsAsync(X, y, { threads, onProgress })).toEqual(expected);
      const firstBatch = reports.slice(0, reports.findIndex((r) => r.done === r.total) + 1);
      const done = firstBatch.map((report) => report.done);
      expect(done.length).toBeGreaterThan(1);
      expect(done).toEqual([...new Set(done)].sort((a, b) => a - b));
    }
  });

  it.each([
    ["a small fit", 50, 3],
    ["a wide fit", 100, 6],
    ["a long fit", 30_000, 2],
  ])("for %s", async (_, rows, columns) => {
    const { X, y } = problem(rows, columns);
    const options = { intercept: false, seed: 3, maxStarts: 600 };
    const expected = JSON.stringify(fit(X, y, options));
    for (const threads of [0, undefined]) {
      expect(JSON.stringify(await fitAsync(X, y, { ...options, threads })) === expected).toBe(true);
    }
  });

  it("for general systems", async () => {
    const system = parseSystem(["x^15 + y - 1/3", "y^14 - x*y - 2"]);
    expect(await solveAsync(system, { seed: 4 })).toEqual(solve(system, { seed: 4 }));
    const small = parseSystem(["x^3 - y", "(y - 2)^2*(y + x)"]);
    expect(await solveAsync(small, { solver: "groebner" })).toEqual(solveExactly(small));
  });

  it("for options that cannot be sent to a worker", async () => {
    const { X, y } = problem(30_000, 2);
    const groups = { ...X.map((_, i) => i), length: X.length, describe() {} };
    const result = await fitAsync(X, y, { groups });
    expect(result.coefficients).toEqual(fit(X, y, { groups }).coefficients);
  });
});

describe("errors", () => {
  const { X, y } = problem(30_000, 2);

  it.each([
    ["a value that is not finite", X.with(7, [1, Number.NaN]), y],
    ["text", X.with(7, [1, "2"]), y],
    ["a ragged row", X.with(7, [1]), y],
    ["dependent columns", X.map(([a]) => [a, -a]), y],
    ["no responses", X, null],
    ["no table", null, y],
  ])("for %s are those of the synchronous form", async (_, rows, responses) => {
    const { message, code, place } = thrownBy(() => fit(rows, responses));
    const error = await fitAsync(rows, responses).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ message, code, place });
  });

  it("keep their limit", async () => {
    const error = await solveAsync(parseSystem(["x^300 - 1"]), { maxPaths: 10 }).catch((e) => e);
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({ limit: 10, option: "maxPaths" });
  });

  it.each([
    { threads: -1 },
    { threads: 1.5 },
    { signal: true },
    { onProgress: 1 },
    { solver: "x" },
  ])("name the bad option in %o", async (options) => {
    const place = { option: Object.keys(options)[0] };
    await expect(fitAsync(X, y, options)).rejects.toMatchObject({ place });
  });
});

describe("stopping", () => {
  const { X, y } = problem(60, 6);
  const reason = new Error("enough");

  it.each([0, 1, 2])("works in the middle of a job on %i threads", async (threads) => {
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 1 && controller.abort(reason);
    const options = { threads, signal: controller.signal, onProgress };
    await expect(powerSumRootsAsync(X, y, options)).rejects.toBe(reason);
  });

  it("works in a serial stretch that never yields", async () => {
    const system = parseSystem([
      "x^11 + y^7*z - 3",
      "y^11 - 7*x^5*z^3 + x",
      "z^11 - x*y^9 + 5*y - 1",
    ]);
    const options = { solver: "groebner", signal: AbortSignal.timeout(300) };
    await expect(solveAsync(system, options)).rejects.toMatchObject({ name: "TimeoutError" });
  });

  it("works before the start, and when the progress callback throws", async () => {
    await expect(fitAsync(X, y, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    const onProgress = () => {
      throw reason;
    };
    await expect(powerSumRootsAsync(X, y, { onProgress })).rejects.toBe(reason);
  });
});

it("runs the units of a user's solver on the calling thread", async () => {
  let calls = 0;
  const { plan, handlers } = homotopySolver.parallel;
  const counted = Object.entries(handlers).map(([kind, handler]) => [
    kind,
    (shared, unit) => ++calls && handler(shared, unit),
  ]);
  const solver = { ...homotopySolver, parallel: { plan, handlers: Object.fromEntries(counted) } };
  const { X, y } = problem(60, 6);
  let reports = 0;
  const onProgress = ({ stage }) => stage.startsWith("tracking") && reports++;
  const { roots } = await powerSumRootsAsync(X, y, { solver, onProgress });
  expect(roots).toHaveLength(720);
  expect(calls).toBeGreaterThan(1);
  expect(calls).toBe(reports);
});

it.each([
  ["module", 'await import("ai-em")'],
  ["commonjs", 'require("ai-em")'],
])("as %s, starts workers only for a large job and lets the process exit", async (type, load) => {
  const script = `
    const { fitAsync, simulate } = ${load};
    let workers = 0;
    process.on("worker", () => workers++);
    const run = ({ X, y }) => fitAsync(X, y).then(({ verdict }) => console.log(verdict, workers));
    run(simulate({ rows: 200, columns: 2 })).then(() => run(simulate({ rows: 30000, columns: 2 })));`;
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const args = [`--input-type=${type}`, "-e", script];
  const env = { ...process.env, FORCE_COLOR: "0" };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd, env });
  expect([stdout, stderr]).toEqual(["reliable 0\nreliable 1\n", ""]);
});

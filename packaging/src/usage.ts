import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../scripts/workspace.js";
import type { Sandbox } from "./sandbox.js";

const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const near = (values: number[], digits: number): unknown[] =>
  values.map((value) => expect.closeTo(value, digits));

/** Declares the tests that must pass in `project`, however ai-em was installed there. */
export function testUsage(getSandbox: () => Sandbox, project: string): void {
  const run = (program: string, ...args: string[]) => getSandbox().run(project, program, ...args);
  const command = (...args: string[]) => run("node_modules/.bin/ai-em", ...args);

  it.each([
    ["import", "by-import.mjs"],
    ["require", "by-require.cjs"],
  ])("fits by %s, on the calling thread and on workers", async (_, file) => {
    const { here, onWorkers } = JSON.parse(await run("node", file));
    expect(here.coefficients).toEqual(near([2, -3, 0.5], 6));
    expect(here.workersStarted).toBe(0);
    expect(here.kernelsStarted).toBeGreaterThan(0);
    expect(onWorkers.coefficients).toEqual(here.coefficients);
    expect(onWorkers.workersStarted).toBeGreaterThan(0);
    expect(onWorkers.kernelsStarted).toBe(0);
  });

  it("has types for import and for require", async () => {
    const flags = ["--noEmit", "--strict", "--module", "node16", "--skipDefaultLibCheck"];
    expect(await run("node", TSC, ...flags, "typed.mts", "typed.cts")).toBe("");
  });

  it("fits the example table by the command, with a report", async () => {
    const table = join(ROOT, "examples/deliveries.csv");
    const flags = ["--target", "fuel_litres", "--json", "--report", "report.html"];
    const { coefficients } = JSON.parse(await command("fit", table, ...flags));
    expect(coefficients).toEqual(near([0.09, 0.004, 0.03], 3));
    expect(readFileSync(join(getSandbox().folder, project, "report.html"), "utf8")).toMatch("<svg");
  });

  it("solves a system by the command", async () => {
    const { roots } = JSON.parse(await command("solve", "x*y = 6", "x + y = 5", "--json"));
    expect(roots).toHaveLength(2);
  });
}

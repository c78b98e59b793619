// Runs the manual's Python against the built command. It needs NumPy and pandas.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { listBlocks } from "../src/examples/blocks.js";
import { makeSandbox } from "../src/examples/sandbox.js";
import { COMMAND } from "../src/site/paths.js";

const python = process.env.PYTHON ?? "python3";
const blocks = listBlocks().filter(({ language }) => language === "python");

const cwd = makeSandbox();
afterAll(() => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, "bin"));
const launcher = `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`;
writeFileSync(join(cwd, "bin/ai-em"), launcher, { mode: 0o755 });

function run(code: string): string {
  const env = { ...process.env, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
  const { status, stdout, stderr, error } = spawnSync(python, ["-c", code], {
    cwd,
    env,
    encoding: "utf8",
  });
  expect(status, error?.message ?? stderr).toBe(0);
  return stdout;
}

/** The true model of the example. With cells knocked out, the indices no longer equal the rows. */
const CHECK = `
truth = 0.8 + 0.09 * paired.distance_km + 0.004 * paired.payload_kg + 0.03 * paired.idle_minutes
print(len(paired), float((paired.fuel_litres - truth).abs().median()))`;
const GAPS = '\ntrips.loc[3, "payload_kg"] = None\ntrips.loc[7, "fuel_litres"] = None\nformula =';

it("has a block for pandas and one for NumPy", () => {
  expect(blocks.map(({ file }) => file)).toEqual(Array(2).fill("docs/python-and-r.md"));
});

it("re-pairs a data frame with gaps", () => {
  const output = run(blocks[0].code.replace("\nformula =", GAPS) + CHECK);
  expect(output).toMatch(/^reliable/);
  const [rows, misfit] = output.trim().split("\n")[1].split(" ").map(Number);
  expect(rows).toBeGreaterThan(390);
  expect(rows).toBeLessThan(400);
  expect(misfit).toBeLessThan(0.05);
});

it("prints for the arrays what its comment says", () => {
  expect(run(blocks[1].code)).toBe(blocks[1].code.split("# ").at(-1));
});

// These run the built command, as a user does: build it first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "ai-em-paper-"));
afterAll(() => rmSync(folder, { recursive: true }));

function run(line, input) {
  const bin = join(import.meta.dirname, "../dist/bin.js");
  return spawnSync("node", [bin, ...line.split(" ")], { cwd: folder, input, encoding: "utf8" });
}

describe("fit --method", () => {
  // y = 1 + 2x, shuffled.
  const table = "x,y\n1,17\n2,3\n4,27\n8,9\n13,5\n21,69\n34,43\n";

  it.each(["ai-em", "brute-force"])("%s solves a small table, with no verdict", (method) => {
    const { stdout, stderr } = run(`fit - -t y --json --method ${method}`, table);
    expect(JSON.parse(stdout)).toMatchObject({
      coefficients: [expect.closeTo(2, 8)],
      intercept: expect.closeTo(1, 8),
      matching: [1, 4, 3, 0, 2, 6, 5],
      verdict: null,
      method,
    });
    expect(stderr).toContain("no verdict");
  });

  it("says first that there is no verdict", () => {
    expect(run("fit - -t y --method l1 --noise 0.1", table).stdout).toMatch(/^Verdict: none\n/);
  });

  it("names dependent columns", () => {
    const { stderr } = run("fit - -t y --method ai-em", "a,b,y\n1,2,3\n2,4,1\n5,10,7\n9,18,2\n");
    expect(stderr).toContain('column "b" is a linear combination of column "a"');
  });

  it("refuses a flag that the method cannot honour", () => {
    const { status, stderr } = run("fit - -t y --method hard-em --strict", table);
    expect([status, stderr]).toEqual([2, expect.stringContaining("--strict does not work")]);
  });
});

describe("reproduce", () => {
  it("writes every experiment and its plot, and repeats under a seed", () => {
    const { status, stdout, stderr } = run("reproduce --quick --trials 2 --output all");
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/best root +chosen root +aiEm +fit/);
    const { experiments } = JSON.parse(readFileSync(join(folder, "all/results.json"), "utf8"));
    expect(readdirSync(join(folder, "all"))).toHaveLength(8);
    for (const { name, measurements } of experiments) {
      expect(readFileSync(join(folder, `all/${name}.svg`), "utf8")).toContain("chosen root");
      for (const { errors } of measurements) {
        expect(errors.bestRoot.mean).toBeLessThanOrEqual(errors.chosenRoot.mean * (1 + 1e-9));
      }
    }
    const { errors, snr } = experiments[1].measurements.at(-1);
    expect(snr).toBe(80);
    expect(errors.aiEm.mean).toBeLessThan(0.01);
    expect(errors.hardEm.mean).toBeGreaterThan(10);

    expect(run("reproduce --output all/results.json").stderr).toContain("give a folder");

    const again = run("reproduce --quick --trials 2 --only snr-4 --json --output one");
    expect(JSON.parse(again.stdout).experiments).toEqual([experiments[1]]);
  });
});

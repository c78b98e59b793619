import { createRandom } from "@ai-em/numeric";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { doubleDoubles } from "../precision/double-double.js";
import { widen } from "../precision/points.js";
import { toForm } from "../system/forms.js";
import { createKernelNewton } from "./kernel.js";
import { createPlainNewton } from "./plain.js";
import { PreciseNewton } from "./precise.js";

test("the kernel, its twin and higher precision take the same step", () => {
  // Up to 11 coordinates, for every width of block and for forms with two blocks.
  for (let n = 1; n <= 10; n++) {
    fc.assert(
      fc.property(fc.nat(), fc.nat(n), (seed, chart) => {
        const { integer, normal } = createRandom(seed);
        const term = (degree) => {
          const exponents = new Array(n).fill(0);
          for (let k = integer(degree + 1); k > 0; k--) exponents[integer(n)]++;
          return { re: normal(), im: integer(2) * normal(), exponents };
        };
        const side = () =>
          Array.from({ length: n }, (_, i) =>
            toForm(
              Array.from({ length: 20 * n }, () => term(1 + (i % 4))),
              1 + (i % 4),
            ),
          );
        const homotopy = { target: side(), start: side() };
        const point = Float64Array.from({ length: 2 * n + 2 }, normal);
        const precise = new PreciseNewton(homotopy, doubleDoubles);
        const step = precise.step(widen(point), [0.3, 0, -0.2, 0], chart, "tangent");
        const { inverseNorm } = precise.step(widen(point), doubleDoubles.zero, chart, "inverse");
        const expected = step.point
          .map((next, j) => [
            point[2 * j] - next[0],
            point[2 * j + 1] - next[2],
            -step.tangent[j][0],
            -step.tangent[j][2],
          ])
          .toSpliced(chart, 1);
        for (const newton of [createKernelNewton(homotopy), createPlainNewton(homotopy)]) {
          newton.point.set(point);
          expect(newton.solve(0.3, -0.2, chart) / step.residual).toBeCloseTo(1, 9);
          const rows = expected.map((_, i) => [
            ...newton.solution.subarray(i * newton.stride, i * newton.stride + 4),
          ]);
          expect(rows).toEqual(expected.map((row) => row.map((part) => expect.closeTo(part, 6))));
          expect(newton.inverseNorm(chart) / inverseNorm).toBeCloseTo(1, 6);
        }
      }),
      { numRuns: 3 },
    );
  }
});

test("systems are solved where WebAssembly is missing", async () => {
  vi.resetModules();
  vi.stubGlobal("WebAssembly", undefined);
  try {
    const { solve } = await import("../index.js");
    const { parseSystem } = await import("@ai-em/polynomial");
    expect(solve(parseSystem("(x - 1)^2 (x - 2), x*y = 1")).roots).toMatchObject([
      { re: [1, 1], multiplicity: 2 },
      { re: [2, 0.5], multiplicity: 1 },
    ]);
  } finally {
    vi.unstubAllGlobals();
  }
});

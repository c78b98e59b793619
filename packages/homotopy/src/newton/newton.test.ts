import { createRandom } from "@ai-em/numeric";
import { complex } from "@ai-em/polynomial";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { doubleDoubles } from "../precision/double-double.js";
import { widen } from "../precision/points.js";
import { toForm } from "../system/forms.js";
import { createKernelNewton } from "./kernel.js";
import { createPlainNewton } from "./plain.js";
import { PreciseForms } from "./precise.js";

const closeTo = (rows) => rows.map((row) => row.map((part) => expect.closeTo(part, 6)));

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
        // The homotopy at t as one system, whose coefficients are rounded to doubles.
        const at = (t) =>
          homotopy.target.map(({ degree, terms }, i) => ({
            degree,
            terms: [
              ...terms.map((term) => ({
                ...term,
                ...complex.multiply(term, { re: 1 - t.re, im: -t.im }),
              })),
              ...homotopy.start[i].terms.map((term) => ({ ...term, ...complex.multiply(term, t) })),
            ],
          }));
        const stepAt = (t) => new PreciseForms(at(t), doubleDoubles).step(widen(point), chart);
        const step = stepAt({ re: 0.3, im: -0.2 });
        const { inverseNorm } = stepAt(complex.zero);
        const expected = step.point
          .map((next, j) => [point[2 * j] - next[0], point[2 * j + 1] - next[2]])
          .toSpliced(chart, 1);
        const solutions = [];
        for (const newton of [createKernelNewton(homotopy), createPlainNewton(homotopy)]) {
          newton.point.set(point);
          expect(newton.solve(0.3, -0.2, chart) / step.residual).toBeCloseTo(1, 9);
          const rows = expected.map((_, i) => [
            ...newton.solution.subarray(i * newton.stride, i * newton.stride + 4),
          ]);
          expect(rows.map((row) => row.slice(0, 2))).toEqual(closeTo(expected));
          solutions.push(rows);
          expect(newton.inverseNorm(chart) / inverseNorm).toBeCloseTo(1, 6);
        }
        expect(solutions[0]).toEqual(closeTo(solutions[1]));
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

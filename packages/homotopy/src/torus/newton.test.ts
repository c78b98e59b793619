import { createRandom } from "@ai-em/numeric";
import fc from "fast-check";
import { expect, test } from "vitest";
import { arithmeticFor } from "../precision/ladder.js";
import { round, widen } from "../precision/points.js";
import { collect } from "../system/cancel.js";
import { toForm } from "../system/forms.js";
import { follow } from "./courses.js";
import { createLimbEvaluator } from "./limbs.js";
import { TorusNewton } from "./newton.js";
import { createPlainWorkspace } from "./plain-workspace.js";
import { PreciseTorusNewton } from "./precise-newton.js";
import { termsOf } from "./terms.js";
import { createKernelWorkspace } from "./workspace.js";

test("the kernel, its twin and higher precision take the same step on the torus", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), (seed, n) => {
      const { integer, normal } = createRandom(seed);
      const term = () => {
        const exponents = new Array(n).fill(0);
        for (let k = integer(4); k > 0; k--) exponents[integer(n)]++;
        return { re: normal(), im: normal(), exponents };
      };
      const side = () =>
        Array.from({ length: n }, () => toForm(collect(Array.from({ length: 8 * n }, term)), 3));
      const terms = termsOf({ target: side(), start: side() });
      const digits = widen(Array.from({ length: 2 * n }, normal));
      const point = { digits, orders: digits.map(() => integer(5) - 2) };
      const arithmetic = arithmeticFor(128);
      const precise = new PreciseTorusNewton(terms, arithmetic);
      const t = Math.exp(-1);
      const coefficients = precise.coefficientsAt(arithmetic.from(t, 0));
      const adopted = { ...point, digits: digits.map(arithmetic.adopt) };
      const { change, tangent, residual } = precise.step(adopted, coefficients);
      const expected = change.map(round).flatMap(({ re, im }, j) => {
        const slope = round(tangent[j]);
        return [-re, -im, t * slope.re, t * slope.im].map((part) => expect.closeTo(part, 6));
      });
      for (const create of [createKernelWorkspace, createPlainWorkspace]) {
        const newton = new TorusNewton(terms, create(terms));
        newton.load(point);
        newton.moveAlong(follow(terms, { kind: "descent", origin: 0 }), 1);
        const limbs = createLimbEvaluator(terms, 128);
        newton.load(point, Math.SQRT2);
        limbs.load(limbs.pack(arithmetic, coefficients), newton.shifts);
        for (let j = 0; j < n; j++) limbs.add(j, newton.point[2 * j], newton.point[2 * j + 1]);
        for (const values of [undefined, limbs.evaluate(128)]) {
          expect(newton.solve(values)).toBeCloseTo(residual, 12);
          const { solution, stride } = newton;
          const rows = digits.flatMap((_, j) => [...solution.subarray(j * stride, j * stride + 4)]);
          expect(rows).toEqual(expected);
        }
      }
    }),
    { numRuns: 15 },
  );
});

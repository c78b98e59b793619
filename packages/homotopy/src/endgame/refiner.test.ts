import { parseSystem } from "@ai-em/polynomial";
import { expect, test } from "vitest";
import { readEquations } from "../input.js";
import { arithmeticFor } from "../precision/ladder.js";
import { toForm } from "../system/forms.js";
import { follow } from "../torus/courses.js";
import { digitsAt } from "../torus/point.js";
import { preciseTorusNewton } from "../torus/precise-newton.js";
import { refine } from "./refiner.js";

test.each([103, 192, 640])("refinement in limbs reaches %i bits, far from 1 too", (bits) => {
  // Both sides are one system, so the path stands still at x = 1e20/3, y = −1e−9/7.
  const system = parseSystem("9x^2 * 343y^3 = -1e13, 3x + 7e29 y + 21e9 x*y = -1e20");
  const forms = readEquations(system).map((terms) => toForm(terms));
  const homotopy = { target: forms, start: forms };
  const arithmetic = arithmeticFor(bits);
  const { from, size, subtract } = arithmetic;
  const newton = preciseTorusNewton(homotopy, arithmetic);
  const course = follow(newton.terms, { kind: "descent", origin: 0 });
  const place = { course, u: 0, arithmetic, coefficients: newton.coefficientsAt(arithmetic.one) };
  const rough = { digits: [from(1e20 / 3, 1e9), from(-1e-9 / 7, 0)], orders: [0, 0] };
  const digits = digitsAt(arithmetic, refine(homotopy, rough, place, bits - 8), [0, 0]);
  const exact = [
    from({ numerator: 10n ** 20n, denominator: 3n }, 0),
    from({ numerator: -1n, denominator: 7n * 10n ** 9n }, 0),
  ];
  for (const [j, value] of exact.entries())
    expect(size(subtract(digits[j], value)) / size(value)).toBeLessThan(2 ** (8 - bits));
});

import { LimitError } from "@ai-em/numeric";
import { createPolynomial, createSystem, doubles, parseSystem } from "@ai-em/polynomial";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cyclic } from "../../groebner/src/systems.fixture.js";
import { mixedVolume } from "./index.js";

function volumeOf(supports) {
  const variables = supports.map((_, j) => `x${j}`);
  const toPolynomial = (support) =>
    createPolynomial(
      doubles,
      variables,
      support.map((exponents) => ({ coefficient: 1, exponents })),
    );
  return mixedVolume(createSystem(doubles, variables, supports.map(toPolynomial)));
}

const supportIn = (n) =>
  fc.array(fc.array(fc.nat(4), { minLength: n, maxLength: n }), { minLength: 1, maxLength: 6 });
const sum = (a, b) => a.flatMap((p) => b.map((q) => p.map((x, j) => x + q[j])));

/** The area of the convex hull, between its upper and lower boundaries. */
function area(points) {
  const under = (sign) => {
    const hull = [];
    for (const p of points.toSorted((a, b) => a[0] - b[0] || sign * (a[1] - b[1]))) {
      const turn = (a, b) => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
      while (hull.length > 1 && sign * turn(hull.at(-2), hull.at(-1)) <= 0) hull.pop();
      hull.push(p);
    }
    return hull
      .slice(1)
      .reduce((all, p, k) => all + ((p[0] - hull[k][0]) * (p[1] + hull[k][1])) / 2, 0);
  };
  return under(-1) - under(1);
}

test("in the plane it is the area that the sum of two polygons adds", () => {
  fc.assert(
    fc.property(supportIn(2), supportIn(2), (a, b) => {
      expect(volumeOf([a, b])).toBe(area(sum(a, b)) - area(a) - area(b));
    }),
  );
});

test("in four dimensions it is symmetric, and additive in each polytope", () => {
  fc.assert(
    fc.property(fc.array(supportIn(4), { minLength: 5, maxLength: 5 }), ([a, b, ...rest]) => {
      const parts = volumeOf([a, ...rest]) + volumeOf([b, ...rest]);
      expect(volumeOf([...rest.toReversed(), sum(a, b)])).toBe(parts);
    }),
    { numRuns: 40 },
  );
});

test("the cyclic systems have their published volumes", () => {
  expect([3, 4, 5, 6, 7, 8].map((n) => mixedVolume(cyclic(n)))).toEqual([
    6, 16, 70, 156, 924, 2560,
  ]);
});

test("the affine volume counts roots with zero coordinates too", () => {
  const system = parseSystem("x^2 = x, y^3 = y");
  expect([mixedVolume(system), mixedVolume(system, { affine: true })]).toEqual([2, 6]);
  expect(mixedVolume(parseSystem("x*y = 1, 0"))).toBe(0);
});

test("what has no mixed volume, or none within reach, is refused", () => {
  expect(() => mixedVolume(parseSystem("x + y"))).toThrow(/1 for 2/);
  expect(() => mixedVolume("x")).toThrow(/parseSystem/);
  expect(() => mixedVolume(cyclic(5), { timeBudget: 0 })).toThrow(/timeBudget/);
  expect(() => mixedVolume(parseSystem("w^999 = 1, x^999 = 1, y^999 = 1, z^999 = 1"))).toThrow(
    LimitError,
  );
});

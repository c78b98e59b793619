import { LimitError, runJob } from "@ai-em/numeric";
import { doubles, parseSystem } from "@ai-em/polynomial";
import { describe, expect, test } from "vitest";
import { cyclic } from "../../groebner/src/systems.fixture.js";
import { homotopySolver, solve } from "./index.js";

const solveText = (text, options) => solve(parseSystem(text), options);
const realParts = ({ roots }) => roots.map((root) => root.re);

describe("paths as few as the mixed volume", () => {
  test("find the 70 cyclic 5-roots, where the degrees allow 120", () => {
    const { status, roots, paths } = solve(cyclic(5), { maxPaths: 70 });
    expect([status, roots.length, paths.length]).toEqual(["complete", 70, 70]);
    // The real ones are the 10 arrangements of 1, 1, 1 and the roots of x² + 3x + 1.
    const real = roots.filter((root) => root.real).map(({ re }) => re.toSorted((a, b) => a - b));
    const expected = [(-3 - Math.sqrt(5)) / 2, (-3 + Math.sqrt(5)) / 2, 1, 1, 1];
    expect(real).toEqual(Array(10).fill(expected.map((x) => expect.closeTo(x, 14))));
  });

  test("solve a chain whose degrees multiply to a billion", () => {
    // x ↦ 1 + 1/x thirty times over has the same two fixed points as once.
    const equations = Array.from({ length: 30 }, (_, k) => `x${k} * x${(k + 1) % 30} = x${k} + 1`);
    const solution = solveText(equations);
    const both = [1 - Math.sqrt(5), 1 + Math.sqrt(5)];
    expect(solution).toMatchObject({ status: "complete", paths: { length: 2 } });
    expect(realParts(solution)).toEqual(both.map((x) => Array(30).fill(expect.closeTo(x / 2, 14))));
  });

  test("reach roots with zero coordinates", () => {
    const solution = solveText("x*y = x, x*y + y = 3x");
    expect(solution.status).toBe("complete");
    expect(realParts(solution)).toEqual([
      [0, 0],
      [0.5, 1],
    ]);
    expect(solution.paths).toHaveLength(2);
  });

  test("are refused by their own count, with the other solver named for exact input", () => {
    expect(() => solve(cyclic(5), { maxPaths: 69 })).toThrow(LimitError);
    expect(() => solve(cyclic(5), { maxPaths: 69 })).toThrow(/ 70 paths.*maxPaths.*groebner/);
    const inDoubles = parseSystem("x*y = x + 1, x*y = y + 2", { field: doubles });
    expect(() => solve(inDoubles, { maxPaths: 1 })).toThrow(/ 2 paths.*raises it\.$/);
  });

  test("are not counted past the time budget", () => {
    expect(solve(cyclic(5), { timeBudget: 0 })).toMatchObject({
      status: "incomplete",
      reasons: [expect.stringMatching(/timeBudget.*groebner/)],
    });
  });
});

describe("curves that such paths miss", () => {
  test.each([
    // The mixed volume is 0.
    ["x^2 = 1, x^3 = 1 + 0y", []],
    // The line x = 1 takes two paths to infinity.
    ["(x - 1)^2 (x - 2), (x - 1)^2 y + x - 1", [[2, -1]]],
    // All monomials vanish on the z-axis, or on the plane x = 0.
    [
      "x*y - x, x*z - y, x^2 - 2y",
      [
        [Math.SQRT2 * -1, 1, Math.SQRT1_2 * -1],
        [Math.SQRT2, 1, Math.SQRT1_2],
      ],
    ],
    ["x(x - 1), x(y - 2), x(z - 3)", [[1, 2, 3]]],
    // Two smooth equations that share their unknowns are not smooth together.
    ["x^2 + y^2 = 2, x*y = 1, (x - y) z = 0", []],
  ])("are found in %s", (text, isolated) => {
    for (const seed of [1, 2, 3]) {
      const solution = solveText(text, { seed });
      expect(solution.status).toBe("positive-dimensional");
      expect(realParts(solution)).toEqual(isolated);
    }
  });

  test("leave the result in doubt if their paths are too many", () => {
    const text = "(x - 1)^2 (x - 2), (x - 1)^2 y + x - 1";
    const solution = solveText(text, { maxPaths: 3 });
    expect(solution).toMatchObject({
      status: "incomplete",
      reasons: [expect.stringMatching(/curves.* \d+ paths, over the limit of 3.*maxPaths/)],
    });
    expect(realParts(solution)).toEqual([[2, -1]]);
  });
});

describe("valuations", () => {
  test("settle diverging paths in double-doubles", () => {
    // Gauss's rule with three nodes is unique, so the roots are its 3! orderings.
    const moment = (k) => `a*x^${k} + b*y^${k} + c*z^${k} = ${k % 2 ? 0 : `2/${k + 1}`}`;
    const solution = solveText([0, 1, 2, 3, 4, 5].map(moment));
    expect(solution).toMatchObject({ status: "complete", roots: { length: 6 } });
    const diverged = solution.paths.filter((path) => path.status === "diverged");
    expect(diverged).toHaveLength(solution.paths.length - 6);
    expect(Math.max(...diverged.map((path) => path.precision))).toBeLessThan(128);
  });

  test.each([
    // The line misses an asymptote by an angle of 1e-35, which the first samples do not see.
    ["x^2 - y^2 = 1, x - (1 + 1e-35) y = 2, x*z = y", 2, 1e34],
    // This is a quartic in x − y, whose leading coefficient is 1e-20.
    ["(x - y)^2 + 1e-20 (x - y) y^2 = x + 1, (x - y)(x - 2y + 1) = 1", 4, 1e19],
  ])("do not take the far roots of %s for infinity", (text, count, size) => {
    const { status, roots } = solveText(text);
    expect([status, roots.length]).toEqual(["complete", count]);
    expect(Math.max(...roots.flatMap((root) => root.re.map(Math.abs)))).toBeGreaterThan(size);
  });
});

test("a far root is examined in units of its own, and is not taken for a curve", () => {
  // For z = 1 and z = 2 this is a cubic in y, with one root near y = −1e30·z³ and x = 1e60·z³.
  const { status, roots } = solveText("1e-30 x + y = 1, x^2 z^4 - x*y^2 z + y^3 + 2, z^2 = 3z - 2");
  expect([status, roots.length]).toEqual(["complete", 6]);
  expect(roots.slice(0, 2).map(({ re }) => re[0] / 1e60)).toEqual([
    expect.closeTo(1, 9),
    expect.closeTo(8, 9),
  ]);
});

test("so is a far double root", () => {
  const { status, roots } = solveText("(x - 1)(1e-40 x - 1)^2, y = x^3");
  expect(status).toBe("complete");
  expect(roots).toMatchObject([{ re: [1, 1] }, { re: [1e40, 1e120], multiplicity: 2 }]);
});

test("two paths that meet at a root of the start system are tracked again", () => {
  const { plan, handlers } = homotopySolver.parallel;
  const sizes = [];
  const faulty = (shared, orders) => {
    const results = handlers["homotopy/fade"](shared, orders);
    if (sizes.push(orders.length) === 1) results[0] = results[1];
    return results;
  };
  const system = parseSystem("x*y^2 + x = 3, x^2 y + y = 5");
  const solution = runJob(plan(system), { ...handlers, "homotopy/fade": faulty });
  expect(sizes).toEqual([5, 2]);
  expect(solution.roots).toEqual(solve(system).roots);
});

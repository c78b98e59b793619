import { createRandom, LimitError, runJob } from "@ai-em/numeric";
import {
  complex,
  createPolynomial,
  createSystem,
  doubles,
  evaluate,
  parseSystem,
  primeField,
} from "@ai-em/polynomial";
import { describe, expect, test } from "vitest";
import { homotopySolver, solve } from "./index.js";

const solveText = (text, options) => solve(parseSystem(text), options);
const product = (count, factor) =>
  Array.from({ length: count }, (_, k) => `(${factor(k + 1)})`).join("*");

/** The status, then distinct roots / real roots / roots with multiplicity. */
function tally({ status, roots }) {
  const counted = roots.reduce((sum, root) => sum + root.multiplicity, 0);
  return `${status} ${roots.length}/${roots.filter((root) => root.real).length}/${counted}`;
}

function dense(degrees, seed) {
  const random = createRandom(seed);
  const variables = degrees.map((_, j) => `x${j}`);
  const monomials = (left, count) =>
    count === 0
      ? [[]]
      : Array.from({ length: left + 1 }, (_, e) =>
          monomials(left - e, count - 1).map((rest) => [e, ...rest]),
        ).flat();
  const equations = degrees.map((degree) =>
    createPolynomial(
      doubles,
      variables,
      monomials(degree, degrees.length).map((exponents) => ({
        coefficient: random.normal(),
        exponents,
      })),
    ),
  );
  return createSystem(doubles, variables, equations);
}

describe("simple roots", () => {
  test("are exact to the last bit, sorted, and zero where they should be", () => {
    expect(solveText("x^2 + y^2 = 25, x*y = 12").roots.map((root) => root.re)).toEqual([
      [-4, -3],
      [-3, -4],
      [3, 4],
      [4, 3],
    ]);
    expect(solveText("x^3 = 2x, y = x/3").roots.map((root) => root.re[0])).toEqual([
      -Math.SQRT2,
      0,
      Math.SQRT2,
    ]);
    expect(solveText("x^2 + 4").roots).toEqual([
      { re: [0], im: [-2], real: false, multiplicity: 1 },
      { re: [0], im: [2], real: false, multiplicity: 1 },
    ]);
  });

  test("of a dense system are all found in doubles, and satisfy it", () => {
    const system = dense([2, 3, 4, 5], 1);
    const { status, roots, paths } = solve(system);
    expect(status).toBe("complete");
    expect(
      new Set(roots.map((root) => `${root.re[0].toFixed(7)} ${root.im[0].toFixed(7)}`)).size,
    ).toBe(120);
    expect(paths.filter((path) => path.precision > 53).length).toBeLessThan(6);
    for (const { re, im } of roots) {
      const size = Math.max(1, ...re.map((x, j) => Math.hypot(x, im[j])));
      for (const { variables, terms } of system.equations) {
        const f = createPolynomial(
          complex,
          variables,
          terms.map((term) => ({ ...term, coefficient: { re: term.coefficient, im: 0 } })),
        );
        const value = evaluate(
          f,
          re.map((x, j) => ({ re: x, im: im[j] })),
        );
        expect(Math.hypot(value.re, value.im)).toBeLessThan(1e-11 * size ** 5);
      }
    }
  });

  test("are scaled by the terms that matter, not by negligible ones", () => {
    const noisy =
      "x^4 + y^4 - 1 + 1e-12 (x + y + x*y + x^2 + y^2), x^3 - y^3 + 0.5 + 1e-12 (x + y)";
    for (const unit of ["1", "1e9"]) {
      const { paths } = solveText(noisy.replaceAll("x", `(${unit} x)`));
      expect(Math.max(...paths.map((path) => path.condition))).toBeLessThan(100);
    }
  });

  test("with complex coefficients", () => {
    const { roots } = solve(parseSystem("(x - 2)(x - i), y = (1 + i)x - 2i", { field: complex }));
    expect(roots.map((root) => root.real)).toEqual([true, false]);
    expect([...roots[1].re, ...roots[1].im]).toEqual(
      [0, -1, 1, -1].map((x) => expect.closeTo(x, 12)),
    );
  });

  test("of Wilkinson's polynomial are the integers", () => {
    const { roots } = solveText(product(22, (k) => `x - ${k}`));
    expect(roots.map((root) => root.re[0])).toEqual(Array.from({ length: 22 }, (_, k) => k + 1));
  });

  test("of very different sizes keep their digits", () => {
    const { roots } = solveText("(x - 1e-18)(x - 1)(x - 1e18), x*y = 7");
    expect(roots.map((root) => root.re)).toEqual([
      [1e-18, 7e18],
      [1, 7],
      [1e18, 7e-18],
    ]);
  });
});

describe("counts", () => {
  test.each([
    // Multiple roots.
    ["(x - 1)^7 (x + 2)^2 (x^2 + 1)^3", "complete 4/2/15"],
    ["x^2 + y^2 = 1, y = 1", "complete 1/1/2"],
    ["(x - 1)^3, (y - x)^2 + (x - 1)^2", "complete 1/1/6"],
    ["29/16 x^3 - 2x*y, y - x^2", "complete 1/1/3"],
    // Clusters.
    ["(x - 1)^2 = 1e-40", "complete 2/2/2"],
    ["(x - 1)^2 = -1e-40", "complete 2/0/2"],
    ["(x - 1)^2 (x - 1.000000001), y = x^2", "complete 2/2/3"],
    ["x^14 = 2(100x - 1)^2", "complete 14/4/14"],
    // Short coefficients that compound to a gap of 1e-30.
    ["(x - 1)^2 = y^5, y = z^4, 1000z = 1", "complete 2/2/2"],
    // Nearly a curve: the paths run along a valley 1e-14 wide.
    ["(x^2 + y^2 - 1)(x - 2) + 1e-14, (x^2 + y^2 - 1)(y - 3) + 1e-14 x", "complete 5/1/5"],
    // Infinity.
    ["x*y = 1, x^2 y + x = 3", "complete 1/1/1"],
    ["x + y = 1, x + 1.00000000000000000001y = 2", "complete 1/1/1"],
    ["(x - y)^3 + x, (x - y - 1)(1 + 1e-12 x)", "complete 4/2/4"],
    ["x*y = 1, x^2 y = x + 2", "complete 0/0/0"],
    // More equations than unknowns. A random square part of the first has multiplicity 4.
    ["x^2, x*y, y^2", "complete 1/1/3"],
    ["x^2 = 2, x^4 = 4, x^3 = 2x", "complete 2/2/2"],
    ["x = 1, y = 1, x*y = 1.000000000000000000000000000001", "complete 0/0/0"],
    // Fewer, or in effect fewer.
    ["x^2 + y^2 + z^2 = 1, x = y", "positive-dimensional 0/0/0"],
    ["x*y + z = 1, x(x*y + z - 1) = 2", "complete 0/0/0"],
    ["x*y = 1, 0", "positive-dimensional 0/0/0"],
    ["x*y = 1, 5", "complete 0/0/0"],
    ["(x*y - 1)^2, (x*y - 1)^2 x", "positive-dimensional 0/0/0"],
    // Isolated roots beside a curve; a point embedded in a curve is not one.
    ["(x - y)(x - 1)^2, (x - y)(y - 2)", "positive-dimensional 1/1/2"],
    ["x^2, x*y", "positive-dimensional 0/0/0"],
    ["x(x - 1), x(y - 1) + x^2 z, x*z", "positive-dimensional 1/1/1"],
    // Too costly to measure, so settled by a second run.
    ["x^6, y^6 + x^5 y", "complete 1/1/36"],
    // No unknowns.
    ["0", "complete 1/1/1"],
  ])("%s", (text, expected) => expect(tally(solveText(text))).toBe(expected));
});

describe("the record of paths", () => {
  test("is short when leading forms cancel", () => {
    const { paths, roots } = solveText(
      "x^2 + y^2 + z^2 = 9, (x - 2)^2 + y^2 + z^2 = 9, 3x^2 + 3(y - 4)^2 + 3z^2 = 27",
    );
    expect(roots.map((root) => root.re)).toEqual([
      [1, 2, -2],
      [1, 2, 2],
    ]);
    expect(paths).toHaveLength(2);
  });

  test("says where each path went", () => {
    const { paths, roots, seed } = solveText("(x - 1)^3 (x - 2), x*y = 1", { seed: 5 });
    const ends = paths.map(({ status, root }) => `${status} ${roots[root]?.re}`).sort();
    expect(ends).toEqual(["diverged undefined", "regular 2,0.5", ...Array(3).fill("singular 1,1")]);
    expect(paths.find((path) => path.status === "singular")).toMatchObject({
      winding: 3,
      condition: Infinity,
    });
    expect(paths.find((path) => path.status === "regular").condition).toBeLessThan(1e6);
    expect(paths.every((path) => path.steps > 0 && path.residual < 1e-12 && !path.points)).toBe(
      true,
    );
    expect(seed).toBe(5);
  });

  test.each(["x^3 = 1e9, y = x + 1", "(x - 3)^2, x*y = 1"])("can hold the points of %s", (text) => {
    const { paths, roots } = solveText(text, { trace: true });
    for (const { points, root } of paths) {
      expect(points[0].t).toBe(1);
      expect(points.length).toBeGreaterThan(5);
      expect(points.every(({ t }, k) => k === 0 || t < points[k - 1].t)).toBe(true);
      if (root !== undefined)
        expect(points.at(-1).re).toEqual(roots[root].re.map((x) => expect.closeTo(x, 6)));
    }
  });
});

describe("doubt is reported", () => {
  test("when time runs out", () => {
    const solution = solve(dense([3, 3, 3], 1), { timeBudget: 0 });
    expect(solution).toMatchObject({
      status: "incomplete",
      roots: [],
      reasons: [expect.stringMatching(/27 of 27 paths.*timeBudget/)],
    });
  });

  test("when equations in doubles meet only up to rounding", () => {
    const solution = solve(parseSystem("x = 0.1, y = 0.2, x + y = 0.3", { field: doubles }));
    expect(tally(solution)).toBe("incomplete 1/1/1");
    expect(solution.reasons[0]).toMatch(/rounding/);
  });

  test("when a root is beyond doubles, or a cluster beyond the greatest precision", () => {
    expect(solveText("x = 1e400").reasons[0]).toMatch(/range of doubles/);
    expect(solveText("x = 1e-400").status).toBe("incomplete");
    expect(solveText("(x - 1)^2 = 1e-400").status).toBe("incomplete");
  });
});

describe("bad input is refused", () => {
  test("too many paths, with the option that allows them", () => {
    expect(() => solveText("x^900, y^900, z^900")).toThrow(LimitError);
    expect(() => solveText("x^3 = 1, y^2 = 1", { maxPaths: 5 })).toThrow(
      /6 paths, over the limit of 5.*maxPaths/,
    );
    expect(solveText("x^3 = 1, y^2 = 1", { maxPaths: 6 }).roots).toHaveLength(6);
  });

  test("other fields, values and options", () => {
    const broken = createPolynomial(doubles, ["x"], [{ coefficient: Number.NaN, exponents: [1] }]);
    expect(() => solve(createSystem(doubles, ["x"], [broken]))).toThrow(/term 1 in equation 1/);
    expect(() => solve(parseSystem("x", { field: primeField(7) }))).toThrow(/GF\(7\)/);
    expect(() => solve(["x - 1"])).toThrow(/parseSystem/);
    expect(() => solveText("x", { seed: 0.5 })).toThrow(/seed/);
    expect(() => solveText("x", { timeBudget: -1 })).toThrow(/timeBudget/);
  });
});

describe("work for threads", () => {
  test("is plain data whose results do not depend on order or on other work", () => {
    const system = parseSystem("(x - 1)^2 (x^5 - 3), x*y^4 = y + 1");
    const { plan, handlers } = homotopySolver.parallel;
    const job = plan(system);
    let step = job.next([]);
    while (!step.done) {
      const { kind, shared, units } = step.value;
      const results = units.toReversed().map((unit) => {
        runJob(plan(parseSystem("z^2 = 2")), handlers);
        return structuredClone(handlers[kind](structuredClone(shared), structuredClone(unit)));
      });
      step = job.next(results.reverse());
    }
    expect(tally(step.value)).toMatch(/^complete 24\/\d+\/28$/);
    expect(step.value).toEqual(solve(system));
  });

  test("reports progress", () => {
    const seen = [];
    solve(dense([4, 4, 4], 2), { onProgress: (progress) => seen.push(progress) });
    expect(seen.slice(0, 3)).toEqual(
      [1, 2, 3].map((done) => ({ stage: "tracking paths", done, total: 3 })),
    );
  });
});

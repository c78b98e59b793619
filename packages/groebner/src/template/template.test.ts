import { readFileSync } from "node:fs";
import { createRandom } from "@ai-em/numeric";
import {
  complex,
  convertSystem,
  createPolynomial,
  createSystem,
  doubles,
  evaluate,
  parseRealOrComplexSystem,
  parseSystem,
} from "@ai-em/polynomial";
import { describe, expect, it } from "vitest";
import { writePowerSumTemplates } from "../../scripts/power-sum-templates.js";
import { generateTemplate, powerSumTemplates, solve, templateSolver } from "../index.js";
import { monomialsUpTo } from "./monomials.js";

const random = createRandom(11);
const builtIn = templateSolver(powerSumTemplates);
const xy = { variables: ["x", "y"] };
const xyz = { variables: ["x", "y", "z"] };

function randomSystem(support, draw = random.normal) {
  const names = support.map((_, j) => `x${j}`);
  const terms = (monomials) => monomials.map((exponents) => ({ coefficient: draw(), exponents }));
  const equations = support.map((monomials) => createPolynomial(doubles, names, terms(monomials)));
  return createSystem(doubles, names, equations);
}

function expectSameRoots(found, exact) {
  expect(found).toHaveLength(exact.length);
  for (const { re, im, real } of exact) {
    const gap = (root) => Math.hypot(...re.flatMap((v, j) => [v - root.re[j], im[j] - root.im[j]]));
    const match = found.find((root) => gap(root) <= 1e-8 * (1 + Math.hypot(...re, ...im)));
    expect(match?.real).toBe(real);
  }
}

describe("the power-sum templates", () => {
  it("are what the generator gives", () => {
    const committed = readFileSync(new URL("power-sums.generated.ts", import.meta.url), "utf8");
    expect(committed.replaceAll("\r\n", "\n") === writePowerSumTemplates()).toBe(true);
  });

  it("are pruned", () => {
    // The Macaulay matrices have rank 9, 96 and 1,245.
    expect(powerSumTemplates.map(({ rows }) => rows.length)).toEqual([9, 91, 1052]);
  });

  it.each([
    [0, 6, 50],
    [1, 24, 20],
    [2, 120, 3],
  ])("number %i gives all %i roots", (index, count, trials) => {
    for (let trial = 0; trial < trials; trial++) {
      const system = randomSystem(powerSumTemplates[index].support);
      const { status, roots } = builtIn.solve(system);
      expect(status).toBe("complete");
      const keys = roots.map(({ re, im }) => `${re[0].toFixed(6)} ${im[0].toFixed(6)}`);
      expect(new Set(keys).size).toBe(count);
      const { equations } = convertSystem(system, complex);
      for (const { re, im } of roots) {
        const point = re.map((value, j) => ({ re: value, im: im[j] }));
        const sizes = equations.map((f, k) => {
          const value = evaluate(f, point);
          return Math.hypot(value.re, value.im) / (1 + Math.hypot(...re, ...im)) ** (k + 2);
        });
        expect(Math.max(...sizes)).toBeLessThan(1e-12);
      }
    }
  });

  it.each([
    ["a double root", ["x^2 + y^2 - 1", "(x + 2*y - 1)^2*(x - 3*y)"]],
    ["a triple root", ["x^2 + y^2 - 1", "(x + 2*y - 1)^3"]],
    ["roots at infinity", ["x^2 + y^2 - 1", "(x^2 + y^2)*(x + 2*y) + x - 3"]],
    ["a curve", ["(x + 2*y)*(x - 1)", "(x + 2*y)*(y^2 + x - 3)"]],
    ["a zero equation", ["x^2 + y^2 - 1", "0"]],
    ["another shape", ["x^3 - y", "y^3 - 2"]],
    ["complex coefficients", ["x^2 + i*y - 1", "y^3 - x"]],
  ])("say incomplete for %s", (_, equations) => {
    const { status, reasons } = builtIn.solve(parseRealOrComplexSystem(equations, xy));
    expect(status).toBe("incomplete");
    expect(reasons).toHaveLength(1);
  });
});

describe("generated templates", () => {
  const dense = (...degrees) => degrees.map((degree) => monomialsUpTo(degrees.length, degree));
  const supportOf = (equations) =>
    parseSystem(equations).equations.map(({ terms }) => terms.map((term) => term.exponents));

  it.each([
    ["one unknown", dense(4), 4],
    ["linear equations", dense(1, 1), 1],
    ["a linear equation among others", dense(2, 1, 2), 4],
    ["degrees 2 and 3", dense(2, 3), 6],
    ["bilinear equations", supportOf(["x*y + x + y + 1", "x*y + x + y + 1"]), 2],
    ["roots that no unknown separates", supportOf(["x^2 + 1", "y^2 + y + 1"]), 4],
    ["sparse equations", supportOf(["x^2*y + x + 1", "x*y^2 + y + x + 1"]), 4],
  ])("for %s agree with exact algebra whenever they say complete", (_, support, count) => {
    const template = JSON.parse(JSON.stringify(generateTemplate({ support })));
    expect(template.basis).toHaveLength(count);
    const solver = templateSolver([template]);
    const generic = randomSystem(support);
    expect(solver.solve(generic).status).toBe("complete");
    // Coefficients of −1, 0 and 1 make every kind of special system.
    const special = Array.from({ length: 40 }, () =>
      randomSystem(support, () => random.integer(3) - 1),
    );
    for (const system of [generic, ...special]) {
      const { status, roots } = solver.solve(system);
      if (status !== "complete") continue;
      const exact = solve(system);
      expect(exact.status).toBe("complete");
      expectSameRoots(roots, exact.roots);
    }
  });

  it("do not take a point far towards infinity for a root", () => {
    const support = supportOf(["x^2*y + x*y^2 + y^2 + y + 1", "x^2 + x*y + y^2 + y + 1"]);
    const solver = templateSolver([generateTemplate({ support })]);
    const system = parseSystem(["2*x^2*y + 2*x*y^2 - 4*y^2 - 4*y + 1", "2*y^2 - x*y - y - 1"]);
    const { status, roots } = solver.solve(system);
    expect(status).toBe("incomplete");
    for (const { re } of roots) expect(Math.hypot(...re)).toBeLessThan(10);
  });

  it("do not split a double root at which the errors of three equations could cancel", () => {
    const system = parseSystem(
      ["y*z - x^2", "z^2 - x^2 - x*z - 2*y*z + x + z + 1", "y^2 + x"],
      xyz,
    );
    const solver = templateSolver([generateTemplate({ support: dense(2, 2, 2) })]);
    expect(solver.solve(system).status).toBe("incomplete");
  });

  it.each([[["x^2 - 1", "y^3 - 4*y"]], [["x^2 - 1", "y^3 - y", "z^4 - 16"]]])(
    "find roots that share coordinates: %j",
    (equations) => {
      const system = parseSystem(equations);
      const { status, roots } = builtIn.solve(system);
      expect(status).toBe("complete");
      expectSameRoots(roots, solve(system).roots);
    },
  );

  it("find a root at the origin", () => {
    const { status, roots } = builtIn.solve(
      parseSystem(["x^2 + 0.3*y^2 + 0.7*x - y", "y^3 - 0.1*x^3 + x*y + 0.9*x + y"], xy),
    );
    expect(status).toBe("complete");
    expect(roots.filter(({ re }) => Math.hypot(...re) === 0)).toHaveLength(1);
  });

  describe("for three distances", () => {
    const spheres = [1, 2, 3].map((i) => `(x-a${i})^2 + (y-b${i})^2 + (z-c${i})^2 - d${i}`);
    const family = { system: parseSystem(spheres), unknowns: xyz.variables };
    const solver = templateSolver([generateTemplate(family)]);
    const locate = (anchors, [x, y, z]) => {
      const sphere = ([a, b, c]) =>
        `(x-(${a}))^2 + (y-(${b}))^2 + (z-(${c}))^2 - ${(x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2}`;
      return solver.solve(parseSystem(anchors.map(sphere), xyz));
    };

    it.each([0, 1, 2])("give a point and its mirror image in the plane of axis %i", (axis) => {
      const lift = (flat, height) => flat.toSpliced(axis, 0, height);
      const anchors = [lift([0, 0], 0), lift([4000, 0], 0), lift([1000, 3000], 0)];
      const { status, roots } = locate(anchors, lift([1, 2], 300));
      expect(status).toBe("complete");
      const root = (height) => ({ re: lift([1, 2], height), im: [0, 0, 0], real: true });
      expectSameRoots(roots, [root(300), root(-300)]);
    });

    it("do not call two points of a circle complete", () => {
      const inLine = [0, 1, 3].map((t) => [t, 2 * t, 3 * t]);
      expect(locate(inLine, [5, 1, 1]).status).toBe("incomplete");
    });

    it("do not call two of eight roots complete, on the same support", () => {
      const nearly = ["x^2+y^2+z^2-9", "x^2+1.000001*y^2+z^2-x-8", "x^2+y^2+1.000001*z^2-y-7"];
      expect(solver.solve(parseSystem(nearly, xyz)).status).toBe("incomplete");
    });
  });

  it.each([
    [{}, /A family is/],
    [{ support: dense(2, 2).slice(1) }, /as many equations as unknowns/],
    [{ support: [[[-1]]] }, /whole numbers/],
    [{ support: supportOf(["x*y + x", "x*y + x"]) }, /infinitely many/],
    [{ support: [[[0]]] }, /no roots/],
    [{ support: supportOf(["x^2", "y^2"]) }, /multiple root/],
    [{ support: supportOf(["x^3 + x^2"]) }, /multiple root/],
    [{ support: dense(20, 20) }, /400 roots is past the limit of 256/],
    [{ support: supportOf(["x^99 + y", "y^99 + x"]) }, /past the limit of 4096/],
    [{ system: parseSystem(["x - a"]), unknowns: ["t"] }, /no variable "t"/],
  ])("are refused for a family that has none (case %#)", (family, message) => {
    expect(() => generateTemplate(family)).toThrow(message);
  });

  it("are checked when they are handed to a solver", () => {
    expect(() => templateSolver([{ format: 2 }])).toThrow(/Entry 0/);
  });
});

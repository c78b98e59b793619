import { createRandom } from "@ai-em/numeric";
import { createPolynomial, doubles, evaluate, formatPolynomial } from "@ai-em/polynomial";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cumulantSums, mergeMomentSums, momentSums, powerSumSystem } from "../index.js";
import { sumMonomials, sumMonomialsPlainly } from "./block.js";
import { monomialTable } from "./monomials.js";

const random = createRandom(3);
const table = (columns, rows, draw = () => random.integer(7) - 3) =>
  Array.from({ length: columns }, () => Array.from({ length: rows }, draw));
const total = (values) => values.reduce((a, b) => a + b, 0);
const shapes = fc.tuple(
  fc.integer({ min: 1, max: 4 }),
  fc.integer({ min: 1, max: 6 }),
  fc.nat(300),
);

describe("moment sums", () => {
  it("equal the sums written out, and merge across any cut", () => {
    fc.assert(
      fc.property(shapes, ([n, degree, rows]) => {
        const columns = table(n, rows);
        const whole = momentSums(columns, degree);
        const expected = monomialTable(n, degree).exponents.map((exponents) =>
          total(columns[0].map((_, i) => exponents.reduce((p, e, j) => p * columns[j][i] ** e, 1))),
        );
        expect([...whole.sums]).toEqual(expected);
        const cut = random.integer(rows + 1);
        const part = (from, to) =>
          momentSums(
            columns.map((column) => column.slice(from, to)),
            degree,
          );
        expect(mergeMomentSums(part(0, cut), part(cut, rows))).toEqual(whole);
      }),
      { numRuns: 30 },
    );
  });

  it("have the same bits with and without SIMD", () => {
    fc.assert(
      fc.property(shapes, ([n, degree, rows]) => {
        const columns = table(n, rows, random.normal);
        const monomials = monomialTable(n, degree);
        expect(sumMonomials(columns, monomials)).toEqual(sumMonomialsPlainly(columns, monomials));
      }),
    );
  });

  it("name what is wrong with their input", () => {
    expect(() => momentSums([], 2)).toThrow(/at least one column/);
    expect(() => momentSums([[1], [1, 2]], 2)).toThrow(/Column 1 has 2 values/);
    expect(() => momentSums([[1, Number.NaN]], 2)).toThrow(/Row 1 of column 0/);
    expect(() => momentSums([[1e200]], 2)).toThrow(/overflow/);
    expect(() => momentSums(table(20, 1), 20)).toThrow(/more than 200000 moments/);
    expect(() => mergeMomentSums(momentSums([[1]], 2), momentSums([[1]], 3))).toThrow(/merged/);
  });
});

describe("cumulant sums", () => {
  it("are those of a fair coin for 0 and 1", () => {
    const expected = [2, 1, 2 / 4, 0, -2 / 8, 0, 2 / 4];
    expect([...cumulantSums(momentSums([[0, 1]], 6)).sums]).toEqual(expected);
  });

  it("give the cumulants of any combination of the columns", () => {
    const columns = table(3, 40);
    const point = [0.5, -1, 2];
    const y = columns[0].map((_, i) => total(point.map((value, j) => value * columns[j][i])));
    const [design, responses] = [columns, [y]].map((data) => cumulantSums(momentSums(data, 5)));
    const { equations } = powerSumSystem(design, responses, { degrees: [1, 2, 3, 4, 5] });
    for (const equation of equations) expect(evaluate(equation, point)).toBeCloseTo(0, 7);
  });
});

describe("the power-sum system", () => {
  const design = momentSums(
    [
      [-1, 2, 0],
      [-2, -3, 4],
    ],
    2,
  );
  const responses = momentSums([[8, -5, -4]], 2);

  it("is the paper's for its first example", () => {
    expect(powerSumSystem(design, responses).equations.map((f) => formatPolynomial(f))).toEqual([
      "x1 - x2 + 1",
      "5*x1^2 - 8*x1*x2 + 29*x2^2 - 105",
    ]);
  });

  it.each([false, true])("is pₖ(Xx) − pₖ(y) for any degrees, with offset: %s", (offset) => {
    const [columns, [y]] = [table(4, 20), table(1, 20)];
    const point = [2, -1, 3, 1];
    const degrees = [5, 2, 3];
    const system = powerSumSystem(momentSums(columns, 5), momentSums([y], 5), { degrees, offset });
    system.equations.forEach((equation, e) => {
      const fitted = y.map((_, i) => total(point.map((value, j) => value * columns[j][i])));
      const expected = total(y.map((value, i) => fitted[i] ** degrees[e] - value ** degrees[e]));
      expect(evaluate(equation, offset ? point.slice(0, 3) : point)).toBe(expected);
      expect(equation).toEqual(createPolynomial(doubles, system.variables, equation.terms));
    });
  });

  it("refuses sums that do not belong together", () => {
    expect(() => powerSumSystem(design, responses, { degrees: [3] })).toThrow(/end at 2/);
    expect(() => powerSumSystem(design, momentSums([[1]], 2))).toThrow(/3 rows, but there are 1/);
    expect(() => powerSumSystem(design, design)).toThrow(/one column/);
    expect(() => powerSumSystem(design, responses, { variables: ["a", "a"] })).toThrow(/different/);
  });
});

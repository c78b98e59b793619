import fc from "fast-check";
import { expect, test } from "vitest";
import {
  add,
  complex,
  convertPolynomial,
  convertSystem,
  createEvaluator,
  createPolynomial,
  createSystem,
  degree,
  derivative,
  doubles,
  equals,
  evaluate,
  formatPolynomial,
  grevlex,
  homogenise,
  initialForm,
  leadingTerm,
  lex,
  multiply,
  parsePolynomial,
  power,
  primeField,
  rational,
  rationals,
  substitute,
  subtract,
  weightOrder,
} from "./index.js";

const variables = ["x", "y", "z"];
const read = (text) => parsePolynomial(text, { variables });
const triples = (element) => fc.tuple(element, element, element);
const fractions = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 4 }))
  .map(([a, b]) => rational(a, b));
const polynomials = fc
  .array(fc.record({ coefficient: fractions, exponents: triples(fc.nat(3)) }), { maxLength: 5 })
  .map((terms) => createPolynomial(rationals, variables, terms));

test("evaluation respects sums, products, powers and substitution", () => {
  fc.assert(
    fc.property(polynomials, polynomials, triples(fractions), (f, g, point) => {
      const [a, b] = [evaluate(f, point), evaluate(g, point)];
      expect(evaluate(subtract(f, g), point)).toEqual(rationals.subtract(a, b));
      expect(evaluate(multiply(f, g), point)).toEqual(rationals.multiply(a, b));
      expect(evaluate(power(f, 3), point)).toEqual([a, a, a].reduce(rationals.multiply));
      expect(evaluate(substitute(f, { x: g, y: f }), point)).toEqual(evaluate(f, [b, a, point[2]]));
    }),
    { numRuns: 50 },
  );
});

test("derivatives obey the product rule, and printed text reads back", () => {
  fc.assert(
    fc.property(polynomials, polynomials, (f, g) => {
      const expected = add(multiply(derivative(f, "y"), g), multiply(f, derivative(g, 1)));
      return (
        equals(derivative(multiply(f, g), "y"), expected) &&
        equals(read(formatPolynomial(f, lex)), f)
      );
    }),
  );
  expect(
    formatPolynomial(derivative(parsePolynomial("x^3 + x^2", { field: primeField(3) }), "x")),
  ).toBe("2*x");
});

test("orders, by hand", () => {
  const f = read("x*z^2 + y^3 + x^2 + z^4 + x*y*z");
  expect(formatPolynomial(f, grevlex)).toBe("z^4 + y^3 + x*y*z + x*z^2 + x^2");
  expect(formatPolynomial(f, lex)).toBe("x^2 + x*y*z + x*z^2 + y^3 + z^4");
  expect(formatPolynomial(f, weightOrder([3, 2, 1], lex))).toBe("x^2 + x*y*z + y^3 + x*z^2 + z^4");
  expect(leadingTerm(f, lex).exponents).toEqual([2, 0, 0]);
  expect(formatPolynomial(initialForm(f, [3, 2, 1]))).toBe("y^3 + x*y*z + x^2");
  expect(formatPolynomial(initialForm(f))).toBe("z^4");
  expect([degree(f), degree(read("2")), degree(read("0"))]).toEqual([4, 0, -1]);
});

test("homogenising, and substituting into new variables", () => {
  expect(formatPolynomial(homogenise(read("x^2 + y - 3")))).toBe("x^2 + y*h - 3*h^2");
  expect(
    formatPolynomial(substitute(parsePolynomial("x*y"), { x: parsePolynomial("y + t") })),
  ).toBe("y^2 + y*t");
});

test("conversion is exact where it can be, and refused where it has no meaning", () => {
  const f = convertPolynomial(read("0.375x - 7"), doubles);
  expect(formatPolynomial(convertPolynomial(convertPolynomial(f, complex), rationals))).toBe(
    "3/8*x - 7",
  );
  expect(formatPolynomial(convertPolynomial(f, primeField(7)))).toBe("3*x");
  expect(() => convertPolynomial(convertPolynomial(f, primeField(7)), doubles)).toThrow(/no map/);
  expect(() => convertPolynomial(parsePolynomial("i", { field: complex }), doubles)).toThrow(
    /not in/,
  );
});

test("misuse is named", () => {
  expect(() => add(read("x"), parsePolynomial("x"))).toThrow(/rationals\[x\] cannot be combined/);
  expect(() => createSystem(doubles, variables, [read("x")])).toThrow(/cannot be combined/);
  expect(() => createPolynomial(doubles, ["x"], [{ coefficient: 1, exponents: [-1] }])).toThrow(
    /Term 1/,
  );
  expect(() => homogenise(read("x"), "z")).toThrow(/"z" is listed twice/);
  expect(() => derivative(read("x"), "w")).toThrow(/no variable "w"/);
  expect(() => power(read("x"), 0.5)).toThrow(/whole/);
});

test("the compiled evaluator agrees with the definitions", () => {
  const part = fc.integer({ min: -20, max: 20 }).map((k) => k / 8);
  fc.assert(
    fc.property(
      polynomials,
      polynomials,
      triples(fc.record({ re: part, im: part })),
      (f, g, point) => {
        const [real, other] = convertSystem(
          createSystem(rationals, variables, [f, g]),
          complex,
        ).equations;
        const equations = [
          real,
          multiply(other, parsePolynomial("1 + 2i", { field: complex, variables })),
        ];
        const evaluator = createEvaluator(createSystem(complex, variables, equations));
        const flat = Float64Array.from(point.flatMap(({ re, im }) => [re, im]));
        const [values, jacobian, sizes] = [4, 12, 2].map((length) => new Float64Array(length));
        evaluator.evaluate(flat, values, jacobian);
        evaluator.magnitudes(flat, sizes);
        const at = (h) => evaluate(h, point);
        const near = (list) =>
          list.flatMap(({ re, im }) => [expect.closeTo(re, 6), expect.closeTo(im, 6)]);
        expect([...values]).toEqual(near(equations.map(at)));
        expect([...jacobian]).toEqual(
          near(equations.flatMap((h) => variables.map((name) => at(derivative(h, name))))),
        );
        const terms = equations[1].terms.map((term) => at({ ...equations[1], terms: [term] }));
        expect(sizes[1]).toBeCloseTo(
          terms.reduce((sum, { re, im }) => sum + Math.hypot(re, im), 0),
          6,
        );
      },
    ),
  );
});

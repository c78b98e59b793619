import { LimitError } from "@ai-em/numeric";
import {
  add,
  convertSystem,
  createPolynomial,
  createSystem,
  doubles,
  grevlex,
  leadingTerm,
  lex,
  multiply,
  parsePolynomial,
  parseSystem,
  primeField,
  rational,
  rationals,
  subtract,
  weightOrder,
} from "@ai-em/polynomial";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  changeOrder,
  eliminate,
  groebnerBasis,
  idealDegree,
  idealDimension,
  initialIdeal,
  isMember,
  isRegularSequence,
  normalForm,
  quotientBasis,
} from "../index.js";
import { cyclic, katsura, range, texts } from "../systems.fixture.js";

const variables = ["x", "y", "z"];
const system = (...equations) => parseSystem(equations, { variables });
const polynomial = (text) => parsePolynomial(text, { variables });

// The textbook algorithms, on the public arithmetic alone.
const divides = (a, b) => a.every((power, i) => power <= b[i]);
function withLead(f, { coefficient, exponents }, order) {
  const lead = leadingTerm(f, order);
  const factor = {
    coefficient: f.field.divide(coefficient, lead.coefficient),
    exponents: exponents.map((power, i) => power - lead.exponents[i]),
  };
  return multiply(f, createPolynomial(f.field, f.variables, [factor]));
}

function divide(f, divisors, order) {
  const kept = [];
  for (let rest = f; rest.terms.length > 0; ) {
    const lead = leadingTerm(rest, order);
    const divisor = divisors.find((g) => divides(leadingTerm(g, order).exponents, lead.exponents));
    if (!divisor) kept.push(lead);
    rest = subtract(rest, divisor ? withLead(divisor, lead, order) : { ...f, terms: [lead] });
  }
  return createPolynomial(f.field, f.variables, kept);
}

function buchberger({ field, equations }, order) {
  const basis = [];
  const pairs = [];
  const leadOf = (f) => leadingTerm(f, order).exponents;
  function offer(f) {
    const rest = divide(f, basis, order);
    if (rest.terms.length === 0) return;
    for (const g of basis) {
      pairs.push({ f: rest, g, exponents: leadOf(g).map((e, i) => Math.max(e, leadOf(rest)[i])) });
    }
    pairs.sort((a, b) => order(b.exponents, a.exponents));
    basis.push(withLead(rest, { coefficient: field.one, exponents: leadOf(rest) }, order));
  }
  equations.forEach(offer);
  while (pairs.length > 0) {
    const { f, g, exponents } = pairs.pop();
    const lead = { coefficient: field.one, exponents };
    offer(subtract(withLead(f, lead, order), withLead(g, lead, order)));
  }
  const others = (list, f) => list.filter((g) => g !== f);
  const minimal = basis.filter((f) => !others(basis, f).some((g) => divides(leadOf(g), leadOf(f))));
  minimal.sort((f, g) => order(leadOf(f), leadOf(g)));
  return minimal.map((f) => divide(f, others(minimal, f), order));
}

function polynomials(field, maxDegree) {
  const term = fc.record({
    coefficient: fc.integer({ min: -9, max: 9 }).map((n) => field.fromRational(rational(n))),
    exponents: fc
      .array(fc.nat(2), { maxLength: maxDegree })
      .map((factors) => range(3).map((i) => factors.filter((factor) => factor === i).length)),
  });
  return fc
    .array(term, { minLength: 2, maxLength: 4 })
    .map((terms) => createPolynomial(field, variables, terms));
}

// The primes take every path of the arithmetic: many delayed products, few, and none.
describe.each([rationals, ...[2, 32003, 11863279, 2147483647].map(primeField)])(
  "over $name",
  (field) => {
    const systems = fc
      .array(polynomials(field, 3), { minLength: 2, maxLength: 3 })
      .map((equations) => createSystem(field, variables, equations));
    const orders = fc.constantFrom(grevlex, lex, weightOrder([2, 0, 1]));

    it("agrees with Buchberger's algorithm and with long division", () => {
      fc.assert(
        fc.property(
          systems,
          orders,
          polynomials(field, 5),
          fc.boolean(),
          (input, order, f, exact) => {
            const expected = buchberger(input, order);
            const basis = groebnerBasis(input, {
              order,
              verify: exact ? "exact" : "probabilistic",
            });
            expect(basis.equations).toEqual(expected);
            expect(normalForm(f, basis)).toEqual(divide(f, expected, order));
          },
        ),
        { numRuns: 60 },
      );
    });
  },
);

describe("groebnerBasis", () => {
  it.each([32003, 11863279, 2147483647])("finds the 156 roots of cyclic-6 modulo %i", (prime) => {
    const basis = groebnerBasis(convertSystem(cyclic(6), primeField(prime)));
    expect([basis.equations.length, idealDimension(basis), idealDegree(basis)]).toEqual([
      45, 0, 156,
    ]);
    expect(changeOrder(changeOrder(basis, lex), grevlex)).toEqual(basis);
  });

  it("gives a rational basis that reduces to the modular one, with either check and any seed", () => {
    const basis = groebnerBasis(katsura(6));
    const field = primeField(2147483647);
    expect(basis.proved).toBe(true);
    expect(texts(convertSystem(basis, field))).toEqual(
      texts(groebnerBasis(convertSystem(katsura(6), field))),
    );
    expect(groebnerBasis(katsura(6), { verify: "probabilistic", seed: 5 })).toEqual({
      ...basis,
      proved: false,
    });
  });

  it("reaches the same lex basis by FGLM and by homogenising", () => {
    const byFglm = groebnerBasis(katsura(4), { order: lex });
    expect(byFglm.leadingMonomials[0]).toEqual([0, 0, 0, 8]);
    expect(groebnerBasis(katsura(4), { order: lex, maxRoots: 0 })).toEqual(byFglm);
  });

  it("gives nothing for the zero ideal and 1 for the whole ring", () => {
    expect(texts(groebnerBasis(system("0"), { order: lex }))).toEqual([]);
    expect(texts(groebnerBasis(system("x*y - 1", "x"), { order: lex }))).toEqual(["1"]);
  });

  it("keeps a huge coefficient exact", () => {
    const big = 10n ** 300n + 7n;
    expect(texts(groebnerBasis(system(`${big}*x - 3`, "y - x")))).toEqual([
      `y - 3/${big}`,
      `x - 3/${big}`,
    ]);
  });
});

describe("operations on ideals", () => {
  it("implicitises a curve", () => {
    const basis = eliminate(parseSystem(["x - t^2", "y - t^3"]), ["t"]);
    expect([basis.variables, texts(basis)]).toEqual([["x", "y"], ["x^3 - y^2"]]);
  });

  it("eliminates from finitely many roots: √2 + √3 has the minimal polynomial z⁴ − 10z² + 1", () => {
    const basis = eliminate(system("x^2 - 2", "y^2 - 3", "z - x - y"), ["x", "y"]);
    expect(texts(basis)).toEqual(["z^4 - 10*z^2 + 1"]);
  });

  it("tells members from polynomials that only vanish on the roots", () => {
    const generators = system("x^2 - y^3", "(z - 1)^2");
    const [f, g] = generators.equations;
    const basis = groebnerBasis(generators);
    const member = add(multiply(f, polynomial("z/3 + y")), multiply(g, polynomial("x^4 - 2")));
    expect(isMember(member, basis)).toBe(true);
    expect(isMember(polynomial("z - 1"), basis)).toBe(false);
  });

  it("reduces a power whose chain of divisions is too long for recursion", () => {
    const power = createPolynomial(rationals, variables, [
      { coefficient: rationals.one, exponents: [30001, 0, 0] },
    ]);
    expect(normalForm(power, groebnerBasis(system("x^2 + 1")))).toEqual(polynomial("x"));
  });

  it("lists the standard monomials", () => {
    const basis = groebnerBasis(system("x^2", "x*y", "y^2", "z - 1"));
    expect(quotientBasis(basis)).toEqual([
      [0, 0, 0],
      [0, 1, 0],
      [1, 0, 0],
    ]);
    expect(quotientBasis(groebnerBasis(system("1")))).toEqual([]);
  });

  it.each([
    ["the twisted cubic", ["y - x^2", "z - x^3"], 1, 3],
    ["a surface whose lex lead is linear", ["x - y^5"], 2, 5],
    ["a plane and a line", ["x*y", "x*z"], 2, 1],
    ["a fat point", ["x^3", "y^2", "z^2", "x*y*z"], 0, 10],
    ["all space", ["0"], 3, 1],
    ["nothing", ["x", "x - 1"], -1, 0],
  ])("measures %s in any order", (_, equations, dimension, degree) => {
    for (const order of [grevlex, lex]) {
      const basis = groebnerBasis(system(...equations), { order });
      expect([idealDimension(basis), idealDegree(basis)]).toEqual([dimension, degree]);
    }
  });

  it.each([
    [["x", "y*(1 - x)", "z*(1 - x)"], true],
    [["y*(1 - x)", "z*(1 - x)", "x"], false],
    [["x*y", "x*z"], false],
    [["x", "x - 1"], false],
    [["x", "0"], false],
    [["x", "y", "z", "1"], false],
    [["x^2", "y^3 + x^2*z"], true],
  ])("decides whether %j is a regular sequence", (equations, regular) => {
    expect(isRegularSequence(system(...equations))).toBe(regular);
  });
});

describe("refusals", () => {
  const line = system("x - y");

  it.each([
    ["unsupported-field", () => groebnerBasis(convertSystem(line, doubles))],
    ["invalid-option", () => groebnerBasis(line, { order: "lex" })],
    ["invalid-option", () => groebnerBasis(line, { verify: true })],
    ["invalid-option", () => groebnerBasis(line, { seed: Number.NaN })],
    ["invalid-option", () => groebnerBasis(line, { timeBudget: -1 })],
    ["invalid-option", () => initialIdeal(line, [1, -1, 1])],
    ["invalid-option", () => initialIdeal(line, [1, 0.1, 1])],
    ["bad-weights", () => initialIdeal(line, [1, 2])],
    ["unknown-variable", () => eliminate(line, ["w"])],
    ["positive-dimensional", () => quotientBasis(groebnerBasis(line))],
    ["not-a-basis", () => normalForm(polynomial("x"), line)],
    ["not-a-basis", () => changeOrder(line, lex)],
    ["ring-mismatch", () => normalForm(parsePolynomial("x"), groebnerBasis(line))],
    ["time-budget", () => groebnerBasis(katsura(5), { timeBudget: 0 })],
  ])("case %# gives %s", (code, call) => {
    expect(call).toThrow(expect.objectContaining({ code }));
  });

  it.each([
    ["maxTotalDegree", () => groebnerBasis(system("x^500 - y", "y^500 - z", "z^500 - x"))],
    ["maxMemory", () => groebnerBasis(katsura(7), { maxMemory: 0.05 })],
    ["maxRoots", () => quotientBasis(groebnerBasis(system("x^100", "y^100", "z^100")))],
  ])("names the limit %s", (option, call) => {
    expect(call).toThrow(LimitError);
    expect(call).toThrow(option);
  });
});

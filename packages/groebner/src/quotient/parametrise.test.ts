import { grevlex, parseSystem } from "@ai-em/polynomial";
import { expect, it } from "vitest";
import { Budget } from "../budget.js";
import { createBasisImages } from "../f4/images.js";
import { clearDenominators } from "../ideal/rational-engine.js";
import { leadingMonomials } from "../monomials/exponents.js";
import { cyclic, katsura } from "../systems.fixture.js";
import { createAlgebra, createStaircase } from "./algebra.js";
import { findSeparatingForm, parametrise, parametriseSimple } from "./parametrise.js";

const budget = new Budget();

function algebraOf({ equations, variables }, prime) {
  const ring = { variableCount: variables.length, order: grevlex };
  const inputs = equations.map((f) => clearDenominators(f, grevlex));
  const basis = createBasisImages(ring, inputs, budget)(prime);
  const staircase = createStaircase(ring, leadingMonomials(basis.supports), budget);
  return createAlgebra(staircase, basis, budget);
}

it.each([
  ["one root at 0", parseSystem(["x", "y - x"])],
  ["even and odd", parseSystem(["x^6 - x^2 + 3", "y - x^3"])],
  ["katsura", katsura(5)],
  ["cyclic", cyclic(5)],
])("the recurrence gives the representation that the traces give: %s", (_, system) => {
  const { form, parametrisation } = findSeparatingForm(algebraOf(system, 2097169), budget);
  expect(parametriseSimple(algebraOf(system, 2097169), form, budget)).toEqual(parametrisation);
});

it("gives the same or nothing for small primes, which often miss a root", () => {
  const system = parseSystem(["x*(x - 1)*(x - 2)*(x - 3)*(x - 4)*(x - 5)*(x - 6)", "y - x^2"], {
    variables: ["y", "x"],
  });
  const outcomes = [11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53].map((prime) => {
    const algebra = algebraOf(system, prime);
    const found = parametriseSimple(algebra, [0, 1], budget);
    if (found) expect(found).toEqual(parametrise(algebra, [0, 1], budget));
    return Boolean(found);
  });
  expect(new Set(outcomes).size).toBe(2);
});

import { grevlex, parseSystem } from "@ai-em/polynomial";
import { describe, expect, it } from "vitest";
import { Budget } from "../budget.js";
import { clearDenominators } from "../ideal/rational-engine.js";
import { groebnerBasis } from "../index.js";
import { katsura } from "../systems.fixture.js";
import { containsAll, isBasisContaining } from "./prove.js";

const integers = ({ equations }) => equations.map((f) => clearDenominators(f, grevlex));

describe("the exact check of a basis", () => {
  const inputs = integers(katsura(4));
  const basis = integers(groebnerBasis(katsura(4)));

  it("fails when any one coefficient is off by one", () => {
    expect(isBasisContaining(4, basis, inputs, new Budget())).toBe(true);
    for (const [i, f] of basis.entries()) {
      for (const [k, coefficient] of f.coefficients.entries()) {
        const spoiled = basis.with(i, {
          ...f,
          coefficients: f.coefficients.with(k, coefficient + 1n),
        });
        expect(isBasisContaining(4, spoiled, inputs, new Budget())).toBe(false);
      }
    }
  });

  it("fails generators that are not a Gröbner basis", () => {
    const generators = integers(parseSystem(["x^2 - y", "x*y - 1"]));
    expect(containsAll(2, generators, generators, new Budget())).toBe(true);
    expect(isBasisContaining(2, generators, generators, new Budget())).toBe(false);
  });
});

import { grevlex, parseSystem } from "@ai-em/polynomial";
import { describe, expect, it } from "vitest";
import { Budget } from "../budget.js";
import { clearDenominators } from "../ideal/rational-engine.js";
import { groebnerBasis } from "../index.js";
import { katsura } from "../systems.fixture.js";
import { NormalForms } from "./normal-forms.js";
import { containsAll, isBasisContaining } from "./prove.js";

const integers = ({ equations }) => equations.map((f) => clearDenominators(f, grevlex));

describe("the exact check of a basis", () => {
  const inputs = integers(katsura(4));
  const basis = integers(groebnerBasis(katsura(4)));

  it("fails when any one coefficient is off by one", () => {
    expect(isBasisContaining(new NormalForms(4, basis, new Budget()), inputs)).toBe(true);
    for (const [i, f] of basis.entries()) {
      for (const [k, coefficient] of f.coefficients.entries()) {
        const spoiled = basis.with(i, {
          ...f,
          coefficients: f.coefficients.with(k, coefficient + 1n),
        });
        expect(isBasisContaining(new NormalForms(4, spoiled, new Budget()), inputs)).toBe(false);
      }
    }
  });

  it("fails generators that are not a Gröbner basis", () => {
    const generators = integers(parseSystem(["x^2 - y", "x*y - 1"]));
    expect(containsAll(new NormalForms(2, generators, new Budget()), generators)).toBe(true);
    expect(isBasisContaining(new NormalForms(2, generators, new Budget()), generators)).toBe(false);
  });
});

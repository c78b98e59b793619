import { parseSystem } from "@ai-em/polynomial";
import { expect, test } from "vitest";
import { readEquations } from "../input.js";
import { toForm } from "../system/forms.js";
import { termsOf } from "../torus/terms.js";
import { areSustained } from "./valuations.js";

test("valuations do not hold while a term that outgrows the rest is still hidden", () => {
  // x grows like 1/t and y stays, so x³ is to lead the first equation.
  const forms = readEquations(parseSystem("x^3 + y, x + y")).map((terms) => toForm(terms));
  const terms = termsOf({ target: forms, start: forms });
  const at = (logSizes) => areSustained(terms, [-1, 0], { logSizes, logRadius: -20, winding: 1 });
  expect(at([20, 0])).toBe(true);
  expect(at([20, 100])).toBe(false);
});
